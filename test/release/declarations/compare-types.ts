// Compares a type of a release with the same type today.
//
// Assignability alone misses three breaks: an optional property that is gone, a narrowed parameter of a method (which
// the compiler compares in both directions), and an `any` that became `unknown`. So objects, unions and signatures are
// taken apart here, and the compiler decides on the parts. Names of types play no role.
import ts from 'typescript';

/** `in`: the user's program supplies the value, as with an argument. `out`: it receives the value. */
export type Flow = 'in' | 'out';

const opposite = (flow: Flow): Flow => (flow === 'in' ? 'out' : 'in');

/** Only the library makes these, and instances of its classes. So they may gain members, even as arguments. */
const MADE_BY_LIBRARY = ['Codec', 'Format', 'Plugin', 'Wire', 'WireType'];

const has = (type: ts.Type, flags: ts.TypeFlags) => (type.flags & flags) !== 0;
const isOptional = (symbol: ts.Symbol) => (symbol.flags & ts.SymbolFlags.Optional) !== 0;
const membersOf = (type: ts.Type) => (type.isUnion() ? type.types : [type]);
const targetOf = (type: ts.Type) => (type as ts.TypeReference).target;
const isStructured = (type: ts.Type) => has(type, ts.TypeFlags.Object | ts.TypeFlags.Intersection);

/** Whether it cannot be worked out before a call, as `Infer<Ref>` cannot. The release's programs check those. */
const isDeferred = (type: ts.Type): boolean =>
  type.isIntersection() ? type.types.some(isDeferred) : has(type, ts.TypeFlags.Instantiable);

const isPrivate = ({ valueDeclaration: node, name }: ts.Symbol) =>
  name.startsWith('#') || (node !== undefined && (ts.getCombinedModifierFlags(node) & ts.ModifierFlags.Private) !== 0);

/** The first list if all have breaks, and no breaks if one alternative has none. */
function bestOf(alternatives: string[][], otherwise: string): string[] {
  return alternatives.some((breaks) => breaks.length === 0) ? [] : (alternatives[0] ?? [otherwise]);
}

export class TypeComparison {
  private readonly compared = { in: new Map<ts.Type, Map<ts.Type, string[]>>(), out: new Map() };

  constructor(
    private readonly checker: ts.TypeChecker,
    /** Whether the package declares a symbol, and not the language or a peer. */
    private readonly isOwn: (symbol: ts.Symbol | undefined) => boolean,
  ) {}

  /** What breaks when `now` takes the place of `old`. Each line starts with the way from the type to the break. */
  breaks(old: ts.Type, now: ts.Type, flow: Flow): string[] {
    if (old === now) return [];
    const known: Map<ts.Type, string[]> = this.compared[flow].get(old) ?? new Map();
    this.compared[flow].set(old, known);
    // A recursive type is taken to be sound where it meets itself.
    if (!known.has(now)) known.set(now, []).set(now, this.compare(old, now, flow));
    return known.get(now)!;
  }

  private below(step: string, old: ts.Type, now: ts.Type, flow: Flow): string[] {
    return this.breaks(old, now, flow).map((line) => step + line);
  }

  private compare(old: ts.Type, now: ts.Type, flow: Flow): string[] {
    const { checker } = this;
    const [given, wanted] = flow === 'in' ? [old, now] : [now, old];
    const change = `: was ${checker.typeToString(old)}, is ${checker.typeToString(now)}`;

    if (has(now, ts.TypeFlags.Any) || has(wanted, ts.TypeFlags.Unknown)) return [];
    if (has(old, ts.TypeFlags.Any)) return flow === 'in' && this.isUnconstrained(now) ? [] : [change];
    if (flow === 'in' && (old.isTypeParameter() || now.isTypeParameter())) {
      return this.breaks(this.boundOf(old), this.boundOf(now), flow);
    }
    if (old.isUnion() || now.isUnion()) {
      return membersOf(given).flatMap((member) => {
        const pairs = membersOf(wanted).map((other) => (flow === 'in' ? [member, other] : [other, member]));
        const results = pairs.map(([before, after]) => this.breaks(before, after, flow));
        // A break inside a member says more than the two unions do.
        const telling = results.filter((lines) => !lines[0]?.startsWith(':'));
        return bestOf(telling, change);
      });
    }
    if (isDeferred(old) || isDeferred(now)) return isDeferred(old) && isDeferred(now) ? [] : [change];
    if (isStructured(old) && isStructured(now)) {
      if (checker.isArrayLikeType(old) && checker.isArrayLikeType(now))
        return this.compareLists(old, now, flow, change);
      if (this.isForeign(old) && targetOf(old) !== undefined && targetOf(old) === targetOf(now)) {
        return this.compareArguments(old, now, flow);
      }
      if (!this.isForeign(old) && !this.isForeign(now)) return this.compareObjects(old, now, flow);
    }
    return checker.isTypeAssignableTo(given, wanted) ? [] : [change];
  }

  private boundOf(type: ts.Type): ts.Type {
    if (!has(type, ts.TypeFlags.TypeParameter)) return type;
    return this.checker.getBaseConstraintOfType(type) ?? this.checker.getUnknownType();
  }

  private isUnconstrained(type: ts.Type): boolean {
    return has(this.boundOf(type), ts.TypeFlags.Unknown);
  }

  /** A class or an interface of the language or of a peer, such as `Promise` or `Request`. */
  private isForeign(type: ts.Type): boolean {
    const { symbol } = type;
    const isNamed = symbol !== undefined && (symbol.flags & (ts.SymbolFlags.Class | ts.SymbolFlags.Interface)) !== 0;
    return this.checker.isTupleType(type) || (isNamed && !this.isOwn(symbol));
  }

  private compareArguments(old: ts.Type, now: ts.Type, flow: Flow): string[] {
    const [before, after] = [old, now].map((type) => this.checker.getTypeArguments(type as ts.TypeReference));
    const count = targetOf(old).typeParameters?.length ?? 0;
    return before.slice(0, count).flatMap((type, index) => this.below(`<${index}>`, type, after[index], flow));
  }

  private compareLists(old: ts.Type, now: ts.Type, flow: Flow, change: string): string[] {
    const [given, wanted] = flow === 'in' ? [old, now] : [now, old];
    if (targetOf(old) !== undefined && targetOf(old) === targetOf(now)) return this.compareArguments(old, now, flow);
    if (this.checker.isTupleType(wanted) || (wanted.getProperty('push') && !given.getProperty('push'))) return [change];
    return this.below('[]', old.getNumberIndexType()!, now.getNumberIndexType()!, flow);
  }

  private compareObjects(old: ts.Type, now: ts.Type, asked: Flow): string[] {
    const isMadeByLibrary = old.symbol?.flags & ts.SymbolFlags.Class || MADE_BY_LIBRARY.includes(old.symbol?.name);
    const flow = isMadeByLibrary ? 'out' : asked;
    return [
      ...this.compareProperties(old, now, flow),
      ...this.checker.getIndexInfosOfType(old).flatMap(({ keyType, type }) => {
        const after = this.checker.getIndexInfosOfType(now).find((info) => info.keyType === keyType);
        return after ? this.below('[key]', type, after.type, flow) : ['[key]: is gone'];
      }),
      ...this.compareOverloads(old.getCallSignatures(), now.getCallSignatures(), flow),
      ...this.compareOverloads(old.getConstructSignatures(), now.getConstructSignatures(), flow),
    ];
  }

  private compareProperties(old: ts.Type, now: ts.Type, flow: Flow): string[] {
    const [before, after] = [old, now].map((type) => {
      const visible = type.getProperties().filter((property) => !isPrivate(property));
      return new Map(visible.map((property) => [property.name, property]));
    });
    const breaks = [...before].flatMap(([name, property]) => {
      const kept = after.get(name);
      if (kept === undefined) return [`.${name}: is gone`];
      if (flow === 'out' && isOptional(kept) && !isOptional(property)) return [`.${name}: may now be absent`];
      return this.below(`.${name}`, this.checker.getTypeOfSymbol(property), this.checker.getTypeOfSymbol(kept), flow);
    });
    const wasOptional = (name: string) => !before.has(name) || isOptional(before.get(name)!);
    const required = [...after].filter(
      ([name, property]) => flow === 'in' && !isOptional(property) && wasOptional(name),
    );
    return [...breaks, ...required.map(([name]) => `.${name}: is now required`)];
  }

  private compareOverloads(old: readonly ts.Signature[], now: readonly ts.Signature[], flow: Flow): string[] {
    return old.flatMap((signature, index) => {
      // The overload at the same position comes first, since its breaks are the ones to report.
      const candidates = [...now.slice(index), ...now.slice(0, index)];
      const results = candidates.map((candidate) => this.compareSignatures(signature, candidate, flow));
      return bestOf(results, '(): can no longer be called');
    });
  }

  private compareSignatures(old: ts.Signature, now: ts.Signature, flow: Flow): string[] {
    const [before, after] = [old, now].map((signature) => this.parametersOf(signature));
    const breaks = this.compareTypeParameters(old.typeParameters, now.typeParameters);
    if (flow === 'out' && after.required > before.required) breaks.push('(): needs more arguments');
    for (let index = 0; index < Math.max(before.count, before.rest ? after.count : 0); index++) {
      const step = `(${old.parameters[Math.min(index, before.count - 1)].name})`;
      const kept = after.typeAt(index);
      if (kept === undefined || (before.rest && !after.rest)) breaks.push(`${step}: is gone`);
      else breaks.push(...this.below(step, before.typeAt(index)!, kept, opposite(flow)));
    }
    if (has(old.getReturnType(), ts.TypeFlags.Void) && flow === 'out') return breaks;
    return [...breaks, ...this.below('()', old.getReturnType(), now.getReturnType(), flow)];
  }

  private parametersOf({ parameters }: ts.Signature) {
    const nodes = parameters.map((parameter) => parameter.valueDeclaration as ts.ParameterDeclaration);
    const rest = nodes.at(-1)?.dotDotDotToken !== undefined;
    const types = parameters.map((parameter) => this.checker.getTypeOfSymbol(parameter));
    if (rest) types.push(this.boundOf(types.pop()!).getNumberIndexType() ?? this.checker.getNeverType());
    return {
      rest,
      count: parameters.length,
      required: nodes.filter((node) => !node.dotDotDotToken && !node.questionToken).length,
      typeAt: (index: number): ts.Type | undefined => types[index] ?? (rest ? types.at(-1) : undefined),
    };
  }

  /** What breaks for a program that states type arguments, leaves them to their defaults, or has them inferred. */
  compareTypeParameters(old: readonly ts.Type[] = [], now: readonly ts.Type[] = []): string[] {
    const isConst = ({ symbol }: ts.Type) =>
      symbol.declarations!.some((node) => ts.getCombinedModifierFlags(node) & ts.ModifierFlags.Const);
    const breaks = old.flatMap((parameter, index) => {
      const [step, kept] = [`<${parameter.symbol.name}>`, now[index]];
      if (kept === undefined) return [`${step}: is gone`];
      if (isConst(parameter) && !isConst(kept)) return [`${step}: is no longer const`];
      const [before, after] = [parameter.getDefault(), kept.getDefault()];
      if (before && !after) return [`${step}: has lost its default`];
      return [...this.below(step, parameter, kept, 'in'), ...(before ? this.below(step, before, after!, 'out') : [])];
    });
    const added = old.length === 0 ? [] : now.slice(old.length).filter((parameter) => !parameter.getDefault());
    return [...breaks, ...added.map(({ symbol }) => `<${symbol.name}>: is now required`)];
  }
}
