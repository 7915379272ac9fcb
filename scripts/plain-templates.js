// Turns the built-in templates into plain functions, for a project that has none of its own. Handlebars' runtime would take
// a sixth of a cold build. This knows only what those templates use, and a test holds it to Handlebars' own output.
import Handlebars from 'handlebars';

const PRELUDE = `
const holds = (value) => !!value && !(Array.isArray(value) && value.length === 0);
const indent = (text, pad) => text && pad + text.slice(0, -1).replaceAll('\\n', '\\n' + pad) + '\\n';
function each(list = [], body) {
  let text = '';
  for (let index = 0; index < list.length; index++) text += body(list[index], index === 0, index === list.length - 1);
  return text;
}`;

const text = JSON.stringify;

/** `depth` is the number of `each` blocks around the node. */
function value(node, depth) {
  if (node.type !== 'PathExpression') return text(node.value);
  if (node.data) return node.parts[0];
  return `view${depth - node.depth}${node.parts.map((part) => `?.[${text(part)}]`).join('')}`;
}

function block({ path, params, program, inverse }, depth) {
  const subject = value(params[0], depth);
  if (path.original === 'each' && !inverse)
    return `each(${subject}, (view${depth + 1}, first, last) => ${sequence(program, depth + 1)})`;
  const test = { if: 'holds', unless: '!holds' }[path.original];
  if (!test) throw new Error(`a built-in template cannot use this {{#${path.original}}}`);
  return `(${test}(${subject}) ? ${sequence(program, depth)} : ${sequence(inverse, depth)})`;
}

function partial({ name, hash, indent }, depth) {
  const given = hash?.pairs.map((pair) => `${pair.key}: ${value(pair.value, depth)}`);
  const call = `templates[${text(name.original)}](${given ? `{ ...view${depth}, ${given} }` : `view${depth}`})`;
  return indent ? `indent(${call}, ${text(indent)})` : call;
}

const STATEMENTS = {
  ContentStatement: (node) => text(node.value),
  CommentStatement: () => "''",
  BlockStatement: block,
  PartialStatement: partial,
  // A helper's last argument is Handlebars' options, which ours do not read.
  MustacheStatement: ({ path, params }, depth) =>
    params.length > 0
      ? `helpers.${path.original}(${params.map((each) => value(each, depth))}, null)`
      : `(${value(path, depth)} ?? '')`,
};

const sequence = (program, depth) =>
  ["''", ...(program?.body ?? []).map((node) => STATEMENTS[node.type](node, depth))].join(' + ');

/** A CommonJS module whose function takes the helpers and gives the templates. `sources` are pairs of a name and a text. */
export function plainTemplates(sources) {
  const entries = sources.map(([name, source]) => `${text(name)}: (view0) => ${sequence(Handlebars.parse(source), 0)}`);
  return `${PRELUDE}\nmodule.exports = (helpers) => {\nconst templates = {\n${entries.join(',\n')}\n};\nreturn templates;\n};\n`;
}
