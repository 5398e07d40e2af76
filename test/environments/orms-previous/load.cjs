// Gives an adapter the packages that are installed in this folder. MikroORM 6 has its decorators in its core.
module.exports = (name) => require(name === '@mikro-orm/decorators/legacy' ? '@mikro-orm/core' : name);
