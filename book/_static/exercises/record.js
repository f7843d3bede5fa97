// The reader's progress as it is stored: {format, resetAt, answers: {id: entry}}.
//
// An entry holds `solved`, and may hold the `answer` to the book's own numbers, whether the
// exercise was `missed` when last met, when it was `seen`, its last `variant`, and whether it was
// `unticked` by hand. `changed` is when this browser last wrote it. Format 1 had only `solved`
// and `answer`.

const record = (() => {
  const KEY = "lossyline-progress";
  const FORMAT = 2;
  const MOST_BYTES = 1_000_000;
  const isObject = (value) => value !== null && typeof value === "object" && !Array.isArray(value);
  const count = (value) => (Number.isSafeInteger(value) && value > 0 ? value : 0);

  function entryOf(given, format) {
    const { answer, solved, missed, unticked } = given;
    const isTyped = [answer].flat().every((text) => typeof text === "string");
    return {
      ...(isTyped && { answer }),
      solved: solved === true,
      missed: format === 1 ? isTyped && !solved : missed === true,
      unticked: unticked === true,
      seen: count(given.seen),
      variant: count(given.variant),
      changed: count(given.changed),
    };
  }

  /** In today's format, with whatever is damaged left out. */
  function upgraded(given) {
    const answers = [1, FORMAT].includes(given?.format) && isObject(given.answers) ? Object.entries(given.answers) : [];
    const entries = answers.filter(([, entry]) => isObject(entry)).map(([id, entry]) => [id, entryOf(entry, given.format)]);
    return { format: FORMAT, resetAt: given?.format === FORMAT ? count(given.resetAt) : 0, answers: Object.fromEntries(entries) };
  }

  /** The later entry, but an exercise that was solved stays solved, with the answer that solved it. */
  function mergedEntry(a, b, time) {
    if (!a || !b) return a ?? b;
    const [earlier, later] = a[time] > b[time] ? [b, a] : [a, b];
    const kept = earlier.solved && !later.solved && !later.unticked ? { solved: true, answer: earlier.answer } : {};
    return { ...earlier, ...later, ...kept };
  }

  function merged(a, b) {
    const resetAt = Math.max(a.resetAt, b.resetAt);
    const [first, second] = [a, b].map(({ answers }) => new Map(Object.entries(answers).filter(([, entry]) => entry.changed >= resetAt)));
    const ids = new Set([...first.keys(), ...second.keys()]);
    const entries = [...ids].map((id) => [id, mergedEntry(first.get(id), second.get(id), "changed")]);
    return { format: FORMAT, resetAt, answers: Object.fromEntries(entries) };
  }

  let current = upgraded(null);

  /** Add to what this page's storage holds, which another tab may have changed, and return the whole. */
  function update(addition) {
    current = merged(current, upgraded(addition));
    try {
      const text = localStorage.getItem(KEY);
      const stored = parsed(text);
      current = merged(upgraded(stored), current);
      const isEmpty = !current.resetAt && !Object.keys(current.answers).length;
      // A newer site's record is left as it is.
      if (!(stored?.format > FORMAT) && !isEmpty && JSON.stringify(current) !== text) localStorage.setItem(KEY, JSON.stringify(current));
    } catch {
      // With storage full or forbidden, the answers last as long as the page.
    }
    return current;
  }

  function parsed(text) {
    try {
      return JSON.parse(text);
    } catch {
      return null;
    }
  }

  /** Later than anything written so far, even if the clock has been put back. */
  const now = () => Math.max(Date.now(), current.resetAt + 1, ...Object.values(current.answers).map((entry) => entry.changed + 1));
  const withEntries = (entries, changed = now()) => ({ format: FORMAT, answers: Object.fromEntries(entries.map(([id, entry]) => [id, { ...entry, changed }])) });

  const change = (id, parts) => update(withEntries([[id, { ...update().answers[id], ...parts }]]));
  const reset = () => (update(), update({ format: FORMAT, resetAt: now() }));

  function decoded(bytes) {
    const encoding = bytes[0] === 0xff || bytes[1] === 0 ? "utf-16le" : bytes[0] === 0xfe || bytes[0] === 0 ? "utf-16be" : "utf-8";
    // Text pasted from an email may be indented with no-break spaces, which JSON forbids.
    return new TextDecoder(encoding).decode(bytes).replace(/(^|[\r\n])[ \u00a0]+/g, (indent) => indent.replaceAll("\u00a0", " "));
  }

  /** What a saved file holds. A value that upgrading would drop is refused, so that none is lost unnoticed. */
  async function contentsOf(file) {
    const refuse = (reason) => {
      throw new Error(`${file.name} ${reason} Nothing was changed.`);
    };
    if (file.size > MOST_BYTES) refuse(`is over the limit of ${MOST_BYTES / 1e6} MB, so it is not a progress file.`);
    const text = decoded(new Uint8Array(await file.arrayBuffer()));
    if (!text.trim()) refuse("is empty. Save your progress to a file again.");
    if (!text.includes("answers")) refuse("is not a progress file.");
    if (text.includes("\ufffd")) refuse("is not UTF-8 or UTF-16 text. Save it as UTF-8.");
    let given;
    try {
      given = JSON.parse(text);
    } catch (error) {
      refuse(`was cut short or edited, and is not valid JSON (${error.message}).`);
    }
    if (given?.format > FORMAT && "answers" in given) refuse("was saved by a newer version of the course.");
    if (!isObject(given?.answers)) refuse("is not a progress file.");
    if (![1, FORMAT].includes(given.format)) refuse(`is damaged: its "format" is ${JSON.stringify(given.format) ?? "missing"}, and should be the number ${FORMAT}.`);
    for (const [id, entry] of Object.entries(given.answers)) {
      if (!isObject(entry)) refuse(`is damaged: the entry for ${id} cannot be ${JSON.stringify(entry)}.`);
      for (const [part, read] of Object.entries({ answer: undefined, ...entryOf(entry, FORMAT) })) {
        if (part in entry && entry[part] !== read) refuse(`is damaged: "${part}" for ${id} cannot be ${JSON.stringify(entry[part])}.`);
      }
    }
    return given;
  }

  /** Add a saved file's answers to those here, and return its entries. Throws what is wrong with it. */
  async function load(file) {
    const given = await contentsOf(file);
    const [here, entries] = [update().answers, Object.entries(upgraded(given).answers)];
    update(withEntries(entries.map(([id, entry]) => [id, mergedEntry(Object.hasOwn(here, id) ? here[id] : null, entry, "seen")])));
    return Object.fromEntries(entries);
  }

  return { update, change, reset, load };
})();
