// What `fix` needs of TypeScript. The APIs of 5, 6 and 7.1 agree on nodes and on most of the checker, so the types of
// TypeScript 6 describe them all, and an adapter supplies what differs.
import type ts from 'typescript';

// prettier-ignore
type KnownNode =
  | ts.ArrayLiteralExpression | ts.ArrowFunction | ts.Block | ts.CallExpression | ts.ClassDeclaration
  | ts.ClassExpression | ts.ConstructorDeclaration | ts.Decorator | ts.EnumDeclaration | ts.EnumMember
  | ts.ExportDeclaration | ts.ExportSpecifier | ts.ExpressionWithTypeArguments | ts.FunctionDeclaration
  | ts.FunctionExpression | ts.GetAccessorDeclaration | ts.HeritageClause | ts.Identifier | ts.ImportDeclaration
  | ts.ImportSpecifier | ts.InterfaceDeclaration | ts.LiteralTypeNode | ts.MethodDeclaration | ts.ModuleBlock
  | ts.ModuleDeclaration | ts.NamedExports | ts.NamedImports | ts.NamespaceImport | ts.NumericLiteral
  | ts.ObjectLiteralExpression | ts.ParameterDeclaration | ts.ParenthesizedExpression | ts.ParenthesizedTypeNode
  | ts.PropertyAccessExpression | ts.PropertyAssignment | ts.PropertyDeclaration | ts.QualifiedName
  | ts.ReturnStatement | ts.SetAccessorDeclaration | ts.SourceFile | ts.StringLiteral | ts.TypeAliasDeclaration
  | ts.TypeQueryNode | ts.TypeReferenceNode | ts.UnionTypeNode | ts.VariableDeclaration;

type Kind = keyof typeof ts.SyntaxKind;
type Known<Name extends Kind> = Extract<KnownNode, { readonly kind: (typeof ts.SyntaxKind)[Name] }>;
type NodeOf<Name extends Kind> = Name extends unknown
  ? [Known<Name>] extends [never]
    ? ts.Node & { readonly kind: (typeof ts.SyntaxKind)[Name] }
    : Known<Name>
  : never;

/** Whether a node is of one of the kinds. Kinds go by name, as their numbers differ between versions. */
export type Is = <Name extends Kind>(node: ts.Node | undefined, ...kinds: Name[]) => node is NodeOf<Name>;

export function kindTest(kinds: typeof ts.SyntaxKind): Is {
  // Markers such as `FirstTypeNode` repeat the numbers of kinds, and come after them.
  const names: string[] = [];
  for (const [name, kind] of Object.entries(kinds)) if (typeof kind === 'number') names[kind] ??= name;
  return ((node: ts.Node | undefined, ...wanted: string[]) =>
    node !== undefined && wanted.includes(names[node.kind])) as Is;
}

const ENUMS = [
  'SyntaxKind',
  'TypeFlags',
  'ObjectFlags',
  'SymbolFlags',
  'ElementFlags',
  'SignatureKind',
  'ModuleKind',
] as const;

export type Enums = Pick<typeof ts, (typeof ENUMS)[number]>;

export const enumsOf = (api: Enums): Enums => Object.fromEntries(ENUMS.map((name) => [name, api[name]])) as Enums;

// prettier-ignore
export type Checker = Pick<
  ts.TypeChecker,
  | 'getAliasedSymbol' | 'getDeclaredTypeOfSymbol' | 'getDefaultFromTypeParameter' | 'getExportsOfModule'
  | 'getIndexInfosOfType' | 'getPropertiesOfType' | 'getPropertyOfType' | 'getReturnTypeOfSignature'
  | 'getSignaturesOfType' | 'getSymbolAtLocation' | 'getTypeArguments' | 'getTypeAtLocation' | 'getTypeOfSymbol'
  | 'isTypeAssignableTo' | 'resolveName' | 'typeToString'
>;

/** A tsconfig.json, with all that it extends. */
export interface Config {
  readonly options: ts.CompilerOptions;
  readonly fileNames: readonly string[];
  readonly projectReferences?: readonly { readonly path: string }[];
}

/** A mistake that the compiler found. */
export interface Diagnostic {
  readonly code: number;
  readonly message: string;
  readonly fileName?: string;
  readonly position?: number;
}

/** The nodes whose types, and those whose symbols, will be wanted. */
export interface Questions {
  readonly types: readonly ts.Node[];
  /** Expressions in the types that decorators state. */
  readonly stated: readonly ts.Node[];
  readonly symbols: readonly ts.Node[];
}

/** A program, checked with `strictNullChecks` whatever its settings say, since `| null` is otherwise dropped. */
export interface Compiler extends Enums {
  readonly config: Config;
  readonly configErrors: readonly Diagnostic[];
  readonly checker: Checker;
  readonly is: Is;
  fileNames(): readonly string[];
  sourceFile(fileName: string): ts.SourceFile;
  syntaxErrors(fileNames: readonly string[]): Diagnostic[];
  typeErrors(fileName: string): Diagnostic[];
  /** Says what will be asked about, since each call to TypeScript 7 is a round trip to another process. */
  prefetch(questions: Questions): void;
  typesAt(nodes: readonly ts.Node[]): ts.Type[];
  symbolsAt(nodes: readonly ts.Node[]): (ts.Symbol | undefined)[];
  declarationsOf(symbol: ts.Symbol): readonly ts.Declaration[];
  /** The first of them. Those of `Array` or `Date` lie in many large files, which TypeScript 7 would have to send. */
  firstDeclarationOf(symbol: ts.Symbol): ts.Declaration | undefined;
  /** The members of a union or an intersection. */
  membersOf(type: ts.Type): readonly ts.Type[];
  valueTypeOf(index: ts.IndexInfo): ts.Type;
  targetOf(type: ts.Type): ts.GenericType;
  /** The type parameters that a class declares, after those of the functions around it. */
  parametersOf(target: ts.GenericType): { readonly outer: number; readonly own: readonly ts.Type[] };
  aliasOf(type: ts.Type): { readonly symbol: ts.Symbol; readonly typeArguments: readonly ts.Type[] } | undefined;
  /** Whether a file has imports or exports, so that what it declares is not global. */
  isModule(file: ts.SourceFile): boolean;
  hasQuestionMark(member: ts.Node): boolean;
  close(): void;
}
