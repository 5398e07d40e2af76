// Makes a drawn scenario into one that can be written down: names its parts, and drops the choices that clash.
import { hasGetter, isParameter, layersOf, RULES, type Layer, type Leaf, type Model, type Scenario } from './scenario';

export function settle(drawn: Scenario): Scenario {
  const scenario: Scenario = JSON.parse(JSON.stringify(drawn));
  let count = 0;

  function settleLeaf(leaf: Leaf, layer: Layer, model: Model): void {
    leaf.name = `f${++count}`;
    const needsSubclass = leaf.storage === 'hashedParameter' || leaf.storage === 'fixedParameter';
    const hasRealSubclass = model.subclass !== undefined && model.subclass.use !== 'instance';
    if (!scenario.hasPlugins) {
      if (leaf.declaredBy !== 'nothing') leaf.declaredBy = 'classwire';
      for (const key of ['rule', 'restated'] as const) if (leaf[key] && RULES[leaf[key]] === 'plugin') delete leaf[key];
      if (leaf.storage === 'hashedParameter') leaf.storage = 'parameter';
      delete leaf.constraint;
    }
    if (leaf.declaredBy !== 'classwire') {
      // A rule of classwire's would make it a field of classwire's.
      if (leaf.declaredBy === 'nothing' || (leaf.rule && RULES[leaf.rule] !== 'plugin')) delete leaf.rule;
      if (leaf.declaredBy !== 'validator') delete leaf.constraint;
      Object.assign(leaf, { storage: 'property', restated: undefined, sentAs: undefined });
    }
    if (isParameter(leaf) && (layer !== model.own || (needsSubclass && !hasRealSubclass))) leaf.storage = 'property';
    if (isParameter(leaf) && leaf.rule && RULES[leaf.rule] === 'plugin') delete leaf.rule;
    if (leaf.storage === 'timed' && !model.migration) leaf.storage = 'property';
    if (isParameter(leaf) || hasGetter(leaf)) Object.assign(leaf, { constraint: undefined, restated: undefined });

    const replacesRule = leaf.rule && leaf.restated && RULES[leaf.rule] === RULES[leaf.restated];
    const isMapped = model.parents?.layers.includes(layer) && ['pick', 'omit'].includes(model.parents.kind);
    leaf.isOmitted &&= !!isMapped;
    if (!model.subclass || layer === model.subclass.layer || replacesRule || leaf.isOmitted) delete leaf.restated;
  }

  function settleModel(model: Model, isInlined: boolean): void {
    if (model.parents && model.parents.kind !== 'intersection') model.parents.layers.length = 1;
    if (model.migration?.forgets === 'open')
      Object.assign(model.migration, { spreads: true, flattens: false, renames: false });
    if (model.migration?.forgets === 'inlined') model.migration.flattens = true;
    if (isInlined) {
      // The keys of an inlined class must be known: it has no tag and no second shape.
      delete model.migration;
      if (model.subclass?.use === 'tagged') model.subclass.use = 'declared';
    }

    let mayHaveRecord = !isInlined;
    for (const layer of layersOf(model)) {
      layer.name = `C${++count}`;
      layer.hasRecord &&= mayHaveRecord;
      mayHaveRecord &&= !layer.hasRecord;
      // A class needs a field. This one also shows that what is in view does come out.
      if (layer !== model.subclass?.layer) {
        layer.leaves.unshift({ name: '', declaredBy: 'classwire', storage: 'property', isOmitted: false });
      }
      for (const leaf of layer.leaves) settleLeaf(leaf, layer, model);
    }
    for (const link of model.links) {
      link.name = `link${++count}`;
      settleModel(link.target, link.holder === 'inline');
    }
  }

  settleModel(scenario.root, false);
  const [first] = scenario.root.links;
  for (const call of scenario.calls) {
    if (first === undefined || first.holder === 'inline' || !Array.isArray(call.groups)) delete call.override;
  }
  return scenario;
}
