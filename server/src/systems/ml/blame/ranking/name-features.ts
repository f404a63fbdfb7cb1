/** What the ranker knows about how names are bound and used around a place. It never sees their spelling. */
import { encloses, touches } from '../../../../core/span';
import type { Pattern } from '../../../../language/syntax/tree';
import { descendants, subpatterns, ungrouped } from '../../../../language/syntax/walk';
import type { Local } from '../../names/locals';
import { localAt, type Evidence } from '../evidence';
import { arityOf, mayFit, shapeOf } from '../shapes';
import { enclosingBinding, type Site } from '../sites';
import { count, familyOf, gain, role, shape, type Values } from './categories';

const patternKinds: readonly Pattern['kind'][] = ['bind', 'wildcard', 'tuple', 'cons', 'list', 'construct', 'constant'];

const kindOf = (pattern: Pattern | undefined): number =>
  pattern ? 2 + patternKinds.indexOf(ungrouped(pattern).kind) : 0;

export class NameFeatures {
  readonly unused: Local[];
  private readonly locals: Local[];

  constructor(private readonly evidence: Evidence) {
    const { locals } = evidence.trials.base.recording;
    this.locals = [...locals.values()].flatMap(({ local, isTopLevel }) => (isTopLevel ? [] : local));
    this.unused = this.locals.filter((local) => this.usesOf(local).length === 0);
  }

  of(site: Site): Values {
    return [...this.ofOwnName(site), ...this.ofDefinition(site), ...this.ofScope(site), ...this.ofPatterns(site)];
  }

  private usesOf(local: Local | undefined): readonly Site[] {
    return (local && this.evidence.uses.get(local)) ?? [];
  }

  /** The name that the site is, or calls. */
  private ofOwnName(site: Site): Values {
    const local = localAt(this.evidence.trials.base, site.node.kind === 'apply' ? site.children[0] : site);
    const uses = this.usesOf(local);
    const parameters = enclosingBinding(site)?.parameters ?? [];
    return [
      uses.length,
      count(uses, (use) => (this.evidence.probes.get(use)?.detach?.gain ?? 0) > 0),
      count(uses, ({ node }) => node.start < site.node.start),
      local ? 2 + parameters.findIndex((parameter) => encloses(parameter, local.name)) : 0,
    ];
  }

  /** The definition that the site is in, and the last place that uses it. */
  private ofDefinition(site: Site): Values {
    const { base } = this.evidence.trials;
    const binding = enclosingBinding(site);
    const defined = binding?.pattern.kind === 'bind' ? base.recording.locals.get(binding.pattern.name) : undefined;
    const consumer = this.usesOf(defined?.local).at(-1);
    const atConsumer = consumer && this.evidence.probes.get(consumer)?.detach;
    const unused = this.unused.filter(
      ({ name }) => binding && name.start >= binding.start && name.end <= site.node.start,
    );
    return [
      binding ? 1 + binding.parameters.length : 0,
      defined ? (defined.isTopLevel ? 1 : 2) : 0,
      this.usesOf(defined?.local).length,
      role(consumer),
      consumer?.index ?? 0,
      consumer?.parent ? familyOf(base, consumer.parent.node) : 0,
      gain(atConsumer),
      shape(atConsumer?.conflict?.expected),
      8 + arityOf(atConsumer?.found) - arityOf(atConsumer?.wanted),
      count(unused, ({ origin }) => origin === 'parameter'),
      count(unused, ({ origin }) => origin !== 'parameter'),
    ];
  }

  /** The names that could stand in the site's place. */
  private ofScope(site: Site): Values {
    const { wanted } = this.evidence.probes.get(site)!.hole;
    const { locals } = this.evidence.trials.base.recording;
    const fitting = this.locals.filter(
      ({ name, type }) => touches(locals.get(name)!.visible!, site.node.start) && mayFit(type, wanted),
    );
    return [
      count(fitting, ({ type }) => shapeOf(type) !== 'variable'),
      count(fitting, (local) => this.usesOf(local).length === 0),
    ];
  }

  /** The patterns that the site has, and the one that it follows. */
  private ofPatterns({ node, parent }: Site): Values {
    const own = node.kind === 'let' ? node.bindings : 'cases' in node ? node.cases : [];
    const before =
      parent && 'cases' in parent.node ? parent.node.cases.find(({ body }) => encloses(body, node)) : undefined;
    const parts = descendants(
      own.slice(0, 4).map(({ pattern }) => pattern),
      subpatterns,
    );
    return [kindOf(own.at(0)?.pattern), parts.length, kindOf(before?.pattern)];
  }
}
