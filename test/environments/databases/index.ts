// Lets tests and examples reach the packages that are installed in this folder.
export { PGlite } from '@electric-sql/pglite';
export { default as initSqlJs, type Database } from 'sql.js';
export { Column, DataSource, Entity, ManyToOne, OneToMany, PrimaryGeneratedColumn } from 'typeorm';
export { PGliteDriver } from 'typeorm-pglite';
