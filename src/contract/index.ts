// The public surface of classwire/contract.

export { checkContract, type Breach } from './check';
export { diffVersions, type DiffOptions } from './diff';
export { schemaDocument, type DocumentOptions } from './document';
export { parseContract } from './parse';
export { contractOf, type ContractOptions } from './snapshot';

export type { ApiModule } from './api';
export type { Change } from './change';
export type { Contract } from './contract';
