// The numbers on which Go and the runtime agree. A test holds them against Go's.

const Writable = 1, Enumerable = 2, Configurable = 4, Accessor = 8, Present = 16, Plain = 7;
const MethodKind = 0, PlainKind = 1, HelperKind = 3;
const RegEnv = 0, RegThis = 1, RegNewTarget = 2, RegCallee = 3, RegArguments = 4, RegFirstParam = 5;
const Thrown = 0, Builtin = 1, NullAccess = 2, NotCallable = 3, UndefinedVariable = 4;
const Declined = 0, Returned = 1, Threw = 2, Stopped = 3;

const KindUndefined = 1, KindNull = 2, KindBoolean = 12, KindEmpty = 16, KindNumber = 64, KindString = 128;
const KindBigInt = 256, KindSymbol = 512, KindObject = 1024, KindFunction = 2048, KindOrigin = 4096;
const KindNullish = 3, KindAnyObject = 3072, KindEverything = 8191;
const MayBeTruthy = 8192, MayBeFalsy = 16384;

const TagSpecial = 0, TagString = 1, TagBigInt = 2, TagSymbol = 3, TagObject = 4, TagOrigin = 5;
const TagNewString = 8, TagNewSymbol = 9, TagNewObject = 10, TagSeal = 11;
const NumberMask = -524288, CallableBit = 2;
const ClassOrdinary = 0, ClassArray = 1, ClassClosure = 2, ClassExotic = 3, ClassEnv = 4;

const DoEnd = 0, DoSelect = 1, DoElement = 2, DoData = 3, DoAccessor = 4, DoUncertain = 5, DoRemove = 6;
const DoVariable = 7, DoEnv = 8, DoPrototype = 9, DoSlots = 10, DoPreventExtensions = 11, DoForget = 12;
const DoRoot = 13, DoConstant = 14, DoStringID = 15, DoInput = 16, DoAssign = 17;
const IsPartial = 1, IsOpen = 2;

const FactReached = 1, FactBefore = 2, FactHeld = 4, FactFailed = 8, FactEdge = 16, FactTrace = 32, FactImplicit = 64;
const FactInnerCall = 128;

const SawNumber = 1, SawString = 2, SawSymbol = 4, SawFunction = 8, SawUndefined = 16, SawOther = 32;
const SawExotic = 64, SawFailure = 128, SawMiss = 256, SawSize = 512;

const AskBody = 0, AskLoop = 1, AskBlank = 2, AskFunction = 3, AskHelper = 4, AskLeaf = 5, AskStrict = 6;
const AskLive = 7, AskFault = 8, AskRaised = 9, AskAssume = 10, AskHost = 11, AskSymbol = 12, AskUnknown = 13;
const AskOperator = 14, AskSameValue = 15, AskIntegers = 16, AskJoin = 17, AskPlan = 18, AskConstant = 19;
