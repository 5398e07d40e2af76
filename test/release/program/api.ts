// The module that the command line is given, and whose lock file is a fixture.
import { Serializer } from 'classwire';
import { cases } from './models/fields';

export { Order, Price } from './models/graphs';
export const Account = cases.views.type;
export const Contact = cases['keys and accessors'].type;
export const Search = cases.inlining.type;

export const serializer = new Serializer({ versions: ['1.0', '2.0', '3.0'], groups: ['Default'] });
