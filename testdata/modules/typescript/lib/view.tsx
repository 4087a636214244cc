const element = (tag: string, props: object, child: string) => ({ tag, props, child });
export default (name: string) => <b id={name}>it's {name}</b>;
