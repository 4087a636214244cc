exports.greeting = 'salut';
