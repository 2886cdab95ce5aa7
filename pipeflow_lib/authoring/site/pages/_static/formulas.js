// Reading a typed formula, as exercises/kinds/derivation does. Its page.py sends the tables and every sentence, and a
// test holds the two to the same verdicts. A tree is [op, args, text]. Nothing that is typed is executed.
"use strict";

const Formulas = (() => {
  const { sqrt, log, log10, exp, sin, cos, tan, tanh, abs } = Math;
  const RARER = { sec: (angle) => 1 / cos(angle), cot: (angle) => 1 / tan(angle), arctan: Math.atan, arctanh: Math.atanh };
  const FUNCTIONS = new Map(Object.entries({ sqrt, ln: log, log10, exp, sin, cos, tan, tanh, abs, ...RARER }));
  const ENDS = ["", "+", "-", "*", "/", "^", ")", ","];
  const node = (op, args = [], text = "") => [op, args, text];
  const product = (factors) => (factors.length === 1 ? factors[0] : node("product", factors));
  const has = ([op, args, text], test) => test(op, text) || args.some((each) => has(each, test));
  const isNumber = (text) => /^\.?[0-9]/.test(text);
  const filled = (sentence, words) => sentence.replace(/\{(\w+)\}/g, (_, name) => words[name] ?? "");

  class Unreadable extends Error {
    constructor(fault, word = "") {
      super(fault);
      this.word = word.slice(0, 40);
    }
  }

  // spelling.py

  function plain(text, { rewrites: [early, late], characters }) {
    const rewrite = (now, [pattern, meaning]) => now.replace(new RegExp(pattern, "g"), meaning.replace(/\\(\d)/g, "$$$1"));
    return late.reduce(rewrite, [...early.reduce(rewrite, text)].map((each) => characters[each] ?? each).join(""));
  }

  function tokens(text, { words, patterns, gravity }) {
    const found = [];
    for (let at = 0; at < text.length; ) {
      const spaced = text[at] === " ";
      at += spaced;
      const rest = text.slice(at);
      const number = rest.match(`^${patterns.number}`)?.[0];
      const [word, name] = words.find(([each]) => rest.startsWith(each)) ?? [""];
      const typed = number ?? (word || [...rest][0]);
      const hasDigit = /\w$/.test(word) && /^[0-9]/.test(rest.slice(word.length));
      if ((hasDigit && !FUNCTIONS.has(name) && name !== "frac") || !(number || word || ENDS.includes(typed) || typed === "(")) {
        const whole = [...text.matchAll(patterns.word)].find((each) => each.index <= at && at < each.index + each[0].length)?.[0];
        if (text.match(patterns.unworked)) throw new Unreadable("calculus");
        throw new Unreadable(hasDigit ? "digit" : whole ? "unknown" : "sign", whole ?? typed);
      }
      const isGravity = gravity.includes(typed) && words.some(([each, meant]) => each === "g" && meant === "g");
      found.push({ text: isGravity ? "g" : (name ?? typed), spaced });
      at += typed.length;
    }
    return found;
  }

  // parsing.py

  const hasBrackets = ({ first }) => ["(", "frac"].includes(first.text) || FUNCTIONS.has(first.text);

  function fork(above, below) {
    const [{ tree, first }, count] = [below[0], below.length];
    const isSum = tree[0] === "sum" || (tree[0] === "power" && tree[1][0][0] === "sum");
    if (first.text === "(" && !isSum) return { count, usual: 1, isSure: true };
    if (above[0] === "number" && tree[0] === "number" && below[1].first.spaced) return { count, usual: 1, isSure: true };
    const space = below.findIndex((each, at) => at > 0 && each.first.spaced);
    const bracket = below.findIndex((each, at) => at > 0 && hasBrackets(each));
    if (isSum || bracket < 0) return { count, usual: count, isSure: space < 0 };
    return { count, usual: bracket, isSure: space === bracket };
  }

  function parse(found, cuts, deepest) {
    const forks = [];
    let [at, depth] = [0, 0];
    const next = () => found[at] ?? { text: "" };
    const take = (...texts) => (texts.includes(next().text) ? found[at++].text : "");

    function sum() {
      const terms = [];
      for (let sign = take("+", "-") || "+"; sign; sign = take("+", "-")) terms.push(sign === "-" ? node("minus", [term()]) : term());
      return terms.length === 1 ? terms[0] : node("sum", terms);
    }

    function term() {
      const [above, below] = [run().map((each) => each.tree), []];
      for (let operator; (operator = take("*", "/")); ) {
        const factors = run();
        let cut = Number(operator === "/");
        if (cut && factors.length > 1) {
          forks.push(fork(above.at(-1), factors));
          cut = cuts[forks.length - 1] ?? forks.at(-1).usual;
        }
        factors.forEach((each, n) => (n < cut ? below : above).push(each.tree));
      }
      const kept = above.filter(([, , text]) => text !== "1");
      const top = product(kept.length ? kept : [above[0]]);
      return below.length ? node("over", [top, product(below)]) : top;
    }

    function run() {
      const factors = [];
      while (!factors.length || !ENDS.includes(next().text)) {
        const [first, last] = [next(), factors.at(-1)];
        if (last?.tree[0] === "number" && !hasBrackets(last) && isNumber(first.text)) throw new Unreadable("numbers");
        factors.push({ tree: power(), first });
      }
      return factors;
    }

    function power() {
      if (++depth > deepest) throw new Unreadable("deep");
      const sign = take("+", "-");
      let tree = sign ? power() : atom();
      if (sign === "-") tree = node("minus", [tree]);
      if (!sign && take("^")) tree = node("power", [tree, power()]);
      depth--;
      return tree;
    }

    function bracketed() {
      if (!take("(")) throw new Unreadable("brackets");
      const inside = sum();
      if (!take(")")) throw new Unreadable(next().text ? "sign" : "brackets", next().text);
      return inside;
    }

    function call(name) {
      const isRaised = take("^");
      if (isRaised && FUNCTIONS.has(next().text)) throw new Unreadable("missing", "^");
      const exponent = isRaised && atom();
      const isBare = next().text !== "(";
      const tree = node("call", [isBare ? power() : bracketed()], name);
      const { text, spaced } = next();
      const isOpen = !(ENDS.includes(text) || text === "(" || FUNCTIONS.has(text)) || (text === "/" && name === "ln");
      if (isBare && isOpen && (!spaced || tree[1][0][0] === "number")) throw new Unreadable("function", name);
      return exponent ? node("power", [tree, exponent]) : tree;
    }

    function atom() {
      const { text } = next();
      if (text === "(") return bracketed();
      if (ENDS.includes(text)) throw new Unreadable("missing", text || (found[at - 1]?.text ?? "="));
      at++;
      if (text === "frac") return node("over", [bracketed(), bracketed()]);
      return FUNCTIONS.has(text) ? call(text) : node(isNumber(text) ? "number" : "symbol", [], text);
    }

    const tree = sum();
    if (next().text) throw new Unreadable(next().text === ")" ? "brackets" : "sign", next().text);
    return { tree, forks };
  }

  // tree.py

  function valueAt([op, args, text], point, language) {
    const of = (each) => valueAt(each, point, language);
    const at = (place) => valueAt(args[0], { ...point, [args[1][2]]: place }, language);
    if (op === "number") return Number(text);
    if (op === "symbol") return point[text] ?? { pi: Math.PI, e: Math.E }[text];
    if (text === "at") return at(of(args[2]));
    if (text === "derivative") {
      const [here, share] = [of(args[1]), language.limits.difference];
      return (at(here * (1 + share)) - at(here * (1 - share))) / (2 * here * share);
    }
    if (text === "integral") {
      const [low, high] = args.slice(2).map(of);
      return (high - low) * language.quadrature.reduce((total, [share, weight]) => total + weight * at(low + share * (high - low)), 0);
    }
    const values = args.map(of);
    const ways = {
      sum: () => values.reduce((a, b) => a + b),
      minus: () => -values[0],
      product: () => values.reduce((a, b) => a * b),
      over: () => values[0] / values[1],
      power: () => values[0] ** values[1],
      call: () => FUNCTIONS.get(text)(values[0]),
    };
    const value = ways[op]();
    return Number.isFinite(value) ? value : NaN;
  }

  // dimensions.py and reading.py

  function faultOfDimensions(tree, step, language) {
    const areSame = (one, other) => one.every((each, n) => abs(each - other[n]) <= language.limits.samePower);
    let unbalanced;

    function nameOf(powers) {
      const known = language.quantities.find(([each]) => areSame(each, powers));
      if (known || !powers.every((each) => abs(each) < 100)) return known?.[1] ?? "a quantity of other dimensions";
      const units = powers.map((each, n) => [["kg", "m", "s"][n], Number(each.toFixed(2))]).filter(([, each]) => each);
      return `a quantity in ${units.map(([unit, each]) => (each === 1 ? unit : `${unit}^${each}`)).join(" ")}`;
    }

    function of([op, args, text]) {
      if (!args.length) return language.dimensions[text] ?? [0, 0, 0];
      const all = args.map(of);
      if (op === "product") return all.reduce((total, each) => total.map((power, n) => power + each[n]));
      if (op === "over") return all[0].map((power, n) => power - all[1][n]);
      if (op === "power" || text === "sqrt") return all[0].map((power) => power && power * (args[1] ? valueAt(args[1], language.points[0]) : 0.5));
      if (op === "call" && text !== "abs") return [0, 0, 0];
      const [first = all[0], ...others] = all.filter((_, n) => args[n][2] !== "0");
      const odd = others.find((each) => !areSame(each, first) && [...each, ...first].every(Number.isFinite));
      if (odd) unbalanced ??= filled(language.faults.unbalanced, { one: nameOf(first), other: nameOf(odd) });
      return first;
    }

    const own = of(tree);
    return unbalanced ?? (areSame(own, step.dimensions) ? "" : filled(language.faults.otherQuantity, { one: nameOf(own), other: step.quantity }));
  }

  function rightSide(text, step, { patterns, dimensions }) {
    const sides = text.split("=");
    if (sides.length > 1 && [step.symbol, step.name].includes(sides.at(-1).trim())) sides.unshift(sides.pop());
    const left = sides.length === 2 ? sides[0].replaceAll("Delta ", "Delta_").replace(new RegExp(patterns.arguments), "") : "";
    const factors = [...left.matchAll(patterns.word)].map(([each]) => each);
    if (left.match(patterns.workedOn) || (factors.length > 1 && factors.some((each) => Object.hasOwn(dimensions, each)))) {
      throw new Unreadable("unsolved", step.symbol);
    }
    return sides.at(-1).trim();
  }

  function likeliest(text, step, language) {
    const { longest, deepest, readings } = language.limits;
    if (text.length > longest) throw new Unreadable("long");
    const found = tokens(rightSide(plain(text, language), step, language), language);
    const { tree, forks } = parse(found, [], deepest);
    if (forks.every((each) => each.isSure) && !faultOfDimensions(tree, step, language)) return tree;
    if (forks.reduce((total, each) => total * each.count, 1) > readings) throw new Unreadable("ambiguous");
    const ways = forks.reduce((sofar, { count }) => sofar.flatMap((cuts) => Array.from({ length: count }, (_, n) => [...cuts, n + 1])), [[]]);
    const fitting = ways.map((cuts) => parse(found, cuts, deepest).tree).filter((each) => !faultOfDimensions(each, step, language));
    if (fitting.length > 1) throw new Unreadable("ambiguous");
    return fitting[0] ?? tree;
  }

  // The tree of what was typed, or else the `fault` that says what to change.
  function read(text, step, language) {
    try {
      return { tree: likeliest(text, step, language) };
    } catch (error) {
      if (!(error instanceof Unreadable)) throw error;
      return { fault: filled(language.faults[error.message], { word: error.word, symbols: language.listed }) };
    }
  }

  // typeset.py. Only digits and the exercise's own names reach the MathML.

  function asMathml([op, args, text], language) {
    const inner = (each, isBare = true) => (isBare ? asMathml(each, language) : `<mrow><mo>(</mo>${asMathml(each, language)}<mo>)</mo></mrow>`);
    const factor = (each) => inner(each, !["sum", "minus"].includes(each[0]));
    const [first, ...others] = args;
    if (!first) return op === "number" ? `<mn>${text}</mn>` : language.mathml[text];
    if (op === "over") return `<mfrac>${inner(first)}${inner(others[0])}</mfrac>`;
    if (op === "power") return `<msup>${inner(first, !first[1].length)}${inner(others[0])}</msup>`;
    if (text === "sqrt" && has(first, (each) => each === "over")) return `<msup>${inner(first, false)}<mn>1/2</mn></msup>`;
    if (op === "call") return text === "sqrt" ? `<msqrt>${inner(first)}</msqrt>` : `<mrow><mo>${text}</mo>${inner(first, false)}</mrow>`;
    if (op === "minus") return `<mrow><mo>−</mo>${factor(first)}</mrow>`;
    const rest = others.map((each) => {
      if (op === "sum") return each[0] === "minus" ? `<mo>−</mo>${factor(each[1][0])}` : `<mo>+</mo>${factor(each)}`;
      const startsWithNumber = (["power", "product"].includes(each[0]) ? each[1][0] : each)[0] === "number";
      return (startsWithNumber || (each[0] === "over" && first[0] === "number") ? "<mo>×</mo>" : "") + factor(each);
    });
    return `<mrow>${op === "sum" ? inner(first) : factor(first)}${rest.join("")}</mrow>`;
  }

  return { has, read, valueAt, faultOfDimensions, asMathml };
})();
