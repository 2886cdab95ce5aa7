// Searching the passages that the build listed (passages.py), and marking the words in the one that a result opens.
"use strict";

(() => {
  const { element } = Book;
  const MOST_RESULTS = 40;
  const EXCERPT = 220; // characters
  const SMALL_WORDS = new Set("a an and are do does for how in is of on s the to what why".split(" "));
  // What a passage scores for having the words side by side; for being, or having in bold, just those words; and so on.
  const SCORE = { together: 4, defines: 10, stressed: 3, heading: 5, title: 3, another: 0.5 };
  const WEIGHT = { library: 0.01, index: 0.5, formulas: 0.5, glossary: 0.5 }; // a lesson's is 1

  // Without capitals or accents, letter for letter, so that a place in it is a place in the text.
  const fold = (text) => text.replace(/[^]/g, (letter) => letter.normalize("NFD")[0].toLowerCase()[0]);
  // A pattern for a word without its ending, in which "vapor" finds "vapour" too.
  const stem = (word) => word.replace(/(?<=ss)es$|(?<=...[^s])s$|(?<=....)(ing|ed)$/, "").replace(/(?<=...)ou?r/, "ou?r");

  function parse(query) {
    const all = fold(query.normalize("NFC").slice(0, 200)).match(/[\p{L}\p{N}]+/gu) ?? [];
    const telling = all.filter((word) => !SMALL_WORDS.has(word));
    const pattern = (word) => `(?<![\\p{L}\\p{N}])${stem(word)}${word.length > 2 ? "\\p{L}*" : "(?!\\p{L})"}`;
    const words = (telling.length ? telling : all).map(pattern);
    const phrase = words.join(`(?:[^\\p{L}\\p{N}]|\\b(?:${[...SMALL_WORDS].join("|")})\\b)+`);
    return words.length && {
      each: words.map((word) => new RegExp(word, "u")),
      any: new RegExp(words.join("|"), "gu"),
      together: new RegExp(phrase, "u"),
      alone: new RegExp(`^(the )?${phrase}\\W*$`, "u"),
    };
  }

  // 0 unless it has one of the words, and the rest are in it or in its heading.
  function score({ text, section, terms = [], is_heading: isHeading }, wanted) {
    const [own, heading] = [fold(text), fold(section)];
    const isEntry = !isHeading && wanted.each.every((word) => word.test(heading));
    if (!wanted.each.every((word) => word.test(`${own} ${heading}`)) || !(isEntry || own.match(wanted.any))) return 0;
    const stressed = isHeading ? [own] : terms.map(fold);
    return (
      1 + Boolean(!isHeading && own.match(wanted.any)) +
      SCORE.together * wanted.together.test(own) +
      SCORE.defines * stressed.some((term) => wanted.alone.test(term)) +
      SCORE.stressed * stressed.some((term) => wanted.together.test(term)) +
      SCORE.heading * (wanted.together.test(heading) + wanted.alone.test(heading))
    );
  }

  // The best passage of each section, best first.
  function find(pages, wanted) {
    const results = [];
    for (const page of pages) {
      const sections = new Map();
      page.passages.forEach((passage, at) => {
        const points = score(passage, wanted);
        const excerpt = passage.is_heading ? (page.passages[at + 1] ?? passage).text : passage.text;
        if (points) sections.set(passage.section, [...(sections.get(passage.section) ?? []), { page, passage, excerpt, points }]);
      });
      for (const hits of sections.values()) {
        const best = hits.reduce((one, other) => (other.points > one.points ? other : one));
        const more = SCORE.another * Math.min(hits.length, 6) + SCORE.title * wanted.together.test(fold(page.title));
        const isExercise = /^Exercise \d/.test(best.passage.section);
        const withWords = [best, ...hits].find((hit) => fold(hit.excerpt).match(wanted.any)) ?? best;
        results.push({ ...best, excerpt: withWords.excerpt, points: (best.points + more) * (WEIGHT[page.name] ?? (isExercise ? 0.5 : 1)) });
      }
    }
    return results.sort((one, other) => other.points - one.points);
  }

  function marked(text, wanted) {
    const pieces = [];
    let done = 0;
    for (const { index, 0: word } of fold(text).matchAll(wanted.any)) {
      pieces.push(text.slice(done, index), element("mark", "", text.slice(index, (done = index + word.length))));
    }
    return [...pieces, text.slice(done)];
  }

  // The index has a symbol as plain text, such as h_f. A name in code, such as head_loss, has more than one letter first.
  function withSubscripts(piece) {
    if (typeof piece !== "string") return [piece];
    const parts = piece.split(/(?<=(?<!\p{L})Δ?\p{L})_([\p{L}\p{N}]+)/u);
    return parts.map((part, at) => (at % 2 ? element("sub", "", part) : part));
  }

  function shortened(text, wanted) {
    const found = [wanted.together, wanted.any].map((pattern) => fold(text).search(pattern)).find((at) => at >= 0) ?? 0;
    const start = found > EXCERPT / 2 ? text.lastIndexOf(" ", found - EXCERPT / 3) + 1 : 0;
    const end = text.indexOf(" ", start + EXCERPT);
    return `${start ? "… " : ""}${end < 0 ? text.slice(start) : `${text.slice(start, end)} …`}`;
  }

  async function showResults(list, query, wanted) {
    const results = find(await Book.load("searchindex.js"), wanted);
    for (const { page, passage, excerpt } of results.slice(0, MOST_RESULTS)) {
      const link = element("a", "", page.title, passage.section === page.title ? "" : " › ");
      if (passage.section !== page.title) link.append(...marked(passage.section, wanted));
      link.href = `${encodeURIComponent(page.name)}.html?${new URLSearchParams({ mark: query })}#${passage.anchor}`;
      const words = marked(shortened(excerpt, wanted), wanted).flatMap(withSubscripts);
      list.append(element("li", "", link, element("p", "", ...words)));
    }
    if (!results.length) return `Nothing has all the words of “${query}”. Try fewer words, or look in the glossary.`;
    const found = results.length === 1 ? "1 section has" : `${results.length} sections have`;
    return `${found} “${query}”.${results.length > MOST_RESULTS ? ` These are the best ${MOST_RESULTS}.` : ""}`;
  }

  function markWords(place, wanted) {
    const walker = document.createTreeWalker(place, NodeFilter.SHOW_TEXT);
    const texts = [];
    while (walker.nextNode()) texts.push(walker.currentNode);
    for (const text of texts.filter(({ parentElement }) => !parentElement.closest("math, svg, form, .exercise"))) {
      text.replaceWith(...marked(text.data, wanted));
    }
  }

  const parameters = new URLSearchParams(location.search);
  const list = document.querySelector("#search-results");
  const query = (parameters.get(list ? "q" : "mark") ?? "").trim();
  const wanted = parse(query);
  if (list) {
    const [box, summary] = ["form.search input", "#search-summary"].map((selector) => document.querySelector(selector));
    box.value = query;
    if (wanted) showResults(list, query, wanted).catch((error) => error.message).then((words) => (summary.textContent = words));
    else box.focus();
  } else if (wanted) {
    const place = document.getElementById(decodeURIComponent(location.hash.slice(1)));
    if (place) markWords(place, wanted);
  }
})();
