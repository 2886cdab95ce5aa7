// An exercise's controls, and what is remembered of them. What a reader types is only ever shown as text.
"use strict";

(() => {
  const { element } = Book;
  const refit = () => document.dispatchEvent(new Event("refit"));

  function show(box, lines, note = "") {
    const rows = lines.map(({ sign, label, words, message, typeset }) => {
      const mark = element("span", "", `${sign} `);
      mark.setAttribute("aria-hidden", "true");
      // The reader's own line of code is quoted between backticks.
      const pieces = Lookup.forReaders(message).split(/`([^`]+)`/).map((text, at) => (at % 2 ? element("code", "", text) : text));
      const row = element("div", "", mark, label ? `${label}: ` : "", element("b", "", `${words}.`), " ", ...pieces);
      // This MathML is made from a formula's tree, and has none of the reader's own characters in it.
      if (typeset) row.appendChild(element("div", "read")).innerHTML = `Read as <math displaystyle="true">${typeset}</math>`;
      return row;
    });
    box.replaceChildren(...rows, ...(note ? [element("div", "", note)] : []));
    box.style.setProperty("--verdict", (lines.find((line) => line.credit < 1) ?? lines[0])?.colour ?? "#8a8a8a");
    if (lines.some((line) => line.typeset)) refit();
  }

  // `saved` has the practice set, the fields, the code, whether they were checked, and whether it is done.
  // `set` is the practice set that is on the screen. Answers are judged on no other.
  class Exercise {
    constructor(root) {
      this.root = root;
      ({ lesson: this.lesson, id: this.id, answers: this.script } = root.dataset);
      this.set = 0;
      this.saved = this.stored();
      this.fields = this.all("form :is(input, select, textarea)");
      this.editor = this.one(".code textarea");
      this.isWritten = Boolean(this.one("form textarea"));
      this.listen();
      this.restore().catch((error) => this.complain(error));
    }

    one = (selector) => this.root.querySelector(selector);
    all = (selector) => [...this.root.querySelectorAll(selector)];
    stored = () => Book.recall(`${this.lesson}/${this.id}`);
    complain = (error) => show(this.one(".verdict") ?? this.root.appendChild(element("div", "verdict")), [], error.message);

    listen() {
      const on = (selector, type, act) => this.one(selector)?.addEventListener(type, (event) => {
        if (type === "submit") event.preventDefault();
        Promise.resolve(act(event)).catch(this.complain);
      });
      on("form", "submit", () => this.check());
      on("form", "input", ({ target }) => this.edited(target));
      on(".deal", "click", () => this.deal());
      on(".reset", "click", () => this.reset());
      on(".run", "click", () => this.run());
      on(".stop", "click", Python.stop);
      on(".code textarea", "input", () => this.save({ code: this.editor.value, result: null }));
      on(".code textarea", "keydown", (event) => this.type(event));
      on(".worked", "toggle", () => this.one(".worked").open && this.showSteps());
      this.root.addEventListener("toggle", () => this.offerSolution(), true);
    }

    // Another tab may have saved since this one looked, so changes go on top of what is stored now.
    save(changes) {
      const before = this.isUnkept ? this.saved : this.stored();
      const ownNumbers = (before.set ?? 0) === this.set ? {} : { fields: this.entered(), checked: false, result: null };
      this.saved = { ...before, ...ownNumbers, set: this.set, ...changes };
      const done = exercises.filter((each) => (each === this ? this.saved : each.stored()).done);
      const tally = { done: done.length, total: exercises.length };
      if (!(Book.keep(`${this.lesson}/${this.id}`, this.saved) && Book.keep(this.lesson, tally)) && !this.isUnkept) {
        this.isUnkept = true;
        this.root.append(element("p", "aside unkept", "This browser will not keep your answers once you leave the page."));
      }
      Book.showProgress();
      this.offerSolution();
    }

    async restore() {
      const { fields, code, set, checked, result } = this.saved;
      if (this.editor && typeof code === "string") {
        this.editor.value = code;
        this.one(".code").open = true;
      }
      this.offerSolution();
      if (set && this.script) await this.showNumbers(set); // first, since the answers are to these numbers
      this.fields.forEach((field, n) => {
        if (fields?.length === this.fields.length) field[typeof fields[n] === "boolean" ? "checked" : "value"] = fields[n];
      });
      if (this.editor && result) this.showResult(result);
      if (checked && this.script) await this.judge();
    }

    // The worked solution comes after the hints, or after an answer that is right or is in words.
    offerSolution() {
      const worked = this.one(".worked");
      const earned = this.saved.done || (!this.isWritten && this.all(".hint").every((hint) => hint.open));
      if (worked) worked.hidden = !earned && !worked.open;
      this.root.classList.toggle("done", Boolean(this.saved.done));
    }

    entered() {
      return this.fields.map((field) => (["radio", "checkbox"].includes(field.type) ? field.checked : field.value));
    }

    edited(field) {
      this.save({ fields: this.entered(), checked: false, ...(field.type === "checkbox" && !field.name && { done: field.checked }) });
      (field.dataset.step ? field.closest("div") : field.form).querySelector(".verdict")?.replaceChildren();
    }

    async showNumbers(set) {
      const { sets } = await Book.load(this.script);
      this.set = set % sets.length || 0;
      const { given } = sets[this.set];
      this.all(".given tr").forEach((row, n) => given[n].forEach((text, cell) => (row.querySelectorAll("th, .value")[cell].textContent = text)));
      if (sets.length > 1) this.one("caption").textContent = `Practice numbers, set ${this.set + 1} of ${sets.length}`;
    }

    // The worked solution on the numbers in hand. Its HTML is the book's own.
    async showSteps() {
      const steps = this.one(".steps[data-sets]");
      if (!steps || Number(steps.dataset.shown ?? 0) === this.set) return;
      steps.replaceChildren();
      steps.dataset.shown = -1;
      const { pieces, sets } = await Book.load(steps.dataset.sets);
      steps.innerHTML = sets[this.set].map((at) => pieces[at]).join("");
      steps.dataset.shown = this.set;
      refit();
    }

    // Nothing changes until the new numbers are on the screen.
    async deal() {
      await this.showNumbers(this.set + 1);
      if (this.one(".stop:enabled")) Python.stop();
      this.fields.filter((field) => !field.matches("[type=checkbox]:not([name])")).forEach((field) => {
        field.name ? (field.checked = false) : (field.value = "");
      });
      this.all(".verdict").forEach((box) => box.replaceChildren());
      this.all(".printed").forEach((box) => (box.hidden = true));
      this.all(".worked").forEach((box) => (box.open = false));
      this.save({ checked: false, result: null, fields: this.entered() });
    }

    reset() {
      if (this.editor.value === this.editor.defaultValue || !confirm("Replace your code with the starting code?")) return;
      if (this.one(".stop:enabled")) Python.stop();
      this.editor.value = this.editor.defaultValue;
      this.showResult({ printed: "", lines: [] });
      this.save({ code: null, ran: "", result: null });
    }

    // A verdict that speaks of another box calls it what its label does.
    named(line) {
      const label = (name) => this.one(`label:has([data-step="${name}"]) .name`)?.textContent;
      return { ...line, message: line.message.replace(/\b[a-z]\w*_\w+/g, (name) => label(name) ?? name) };
    }

    // Shows the verdicts on the form, and returns whether all are right.
    async judge() {
      const answers = await Book.load(this.script);
      const { steps, options } = answers.sets[this.set];
      const blank = answers.lines[answers.usual.blank];
      if (!this.one("[data-step]")) {
        const picked = this.all("form select, form input:checked").map((field) => field.value);
        const line = answers.lines[options[picked.join()]] ?? blank;
        show(this.one("form .verdict"), [line]);
        return line.status === "right";
      }
      if (this.one(".formula")) {
        const lines = Derivations.steps(answers, steps, Object.fromEntries(this.fields.map((field) => [field.dataset.step, field.value])));
        this.all("form .verdict").forEach((box, n) => show(box, [lines[this.fields[n].dataset.step] ?? blank]));
        return this.fields.every((field) => lines[field.dataset.step]?.status === "right");
      }
      const read = this.fields.map((field) => [field.dataset.step, Lookup.read(field.value, field.nextElementSibling.textContent)]);
      const lines = Lookup.steps(answers, steps, Object.fromEntries(read.filter(([, x]) => typeof x === "number")));
      this.all("form .verdict").forEach((box, n) => {
        const [name, x] = read[n];
        const isInDoubt = /^\s*[1-9]\d{1,2},\d{3}(?![\d.,])/.test(this.fields[n].value) && lines[name]?.status !== "right";
        if (typeof x === "string") show(box, [], x);
        else show(box, [this.named(lines[name] ?? blank)], isInDoubt ? `It was read as ${x}. For decimals, use a point.` : "");
      });
      return read.every(([name]) => lines[name]?.status === "right");
    }

    async check() {
      if (!this.isWritten) {
        return this.script && this.save({ fields: this.entered(), checked: true, ...((await this.judge()) && { done: true }) });
      }
      const attempted = this.fields[0].value.trim() !== "";
      show(this.one(".verdict"), [], attempted ? "Your answer is kept." : "Write your own answer first.");
      if (attempted) {
        this.save({ done: true });
        this.all(".worked").forEach((box) => (box.open = true));
      }
    }

    showResult({ printed, lines, note }) {
      Object.assign(this.one(".code .printed"), { textContent: printed, hidden: !printed });
      show(this.one(".code .verdict"), lines, note);
      if (printed) refit();
    }

    // Earlier exercises take part with the last of their code that came to an end.
    async run() {
      const [code, box] = [this.editor.value, this.one(".code .verdict")];
      const attempts = {};
      for (const each of exercises.filter((each) => each.editor)) {
        attempts[each.id] = { code: each === this ? code : (each.saved.ran ?? ""), practice_set: each.set };
      }
      const turn = (this.turn = Symbol());
      this.one(".stop").disabled = false;
      try {
        const result = await Python.run(this.lesson, this.id, attempts, (words) => show(box, [], words));
        this.showResult(result);
        this.save({ code: this.editor.value, ran: code, result, ...(result.right && { done: true }) });
      } catch (error) {
        if (turn === this.turn) this.showResult({ printed: "", lines: [], note: error.message });
      }
      if (turn !== this.turn) return;
      if (document.activeElement === this.one(".stop")) this.one(".run").focus();
      this.one(".stop").disabled = true;
    }

    // Enter keeps the indentation, and with Shift or Ctrl it runs. Tab moves on, as it does everywhere else.
    type(event) {
      if (event.key !== "Enter" || event.isComposing) return;
      event.preventDefault();
      if (event.shiftKey || event.ctrlKey || event.metaKey) return this.run();
      const line = this.editor.value.slice(0, this.editor.selectionStart).split("\n").pop();
      document.execCommand("insertText", false, `\n${line.match(/^\s*/)[0]}${/:\s*$/.test(line) ? "    " : ""}`);
    }
  }

  const exercises = [...document.querySelectorAll(".exercise")].map((root) => new Exercise(root));
  addEventListener("storage", () => exercises.forEach((each) => {
    each.saved.done = each.stored().done;
    each.offerSolution();
  }));
})();
