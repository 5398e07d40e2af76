// Gives an adapter the packages that are installed in this folder. MikroORM 7 has only ES modules.
module.exports = (name) => (name.startsWith('@mikro-orm/') ? import(name) : require(name));
