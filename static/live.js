// Asks the server for the answer as the visitor types. It does no arithmetic.
(() => {
  "use strict";
  const PAUSE_MS = 200;
  const PATIENCE_MS = 30000;
  const UNREACHABLE = "The server could not be reached, so there is no answer for these figures. Try again.";
  const REFUSED = {
    413: "That is too large. The limit is 10 MB for PDFs, or else 2 MB.",
    429: "Too many requests. Wait a moment, then try again.",
  };
  const CONTROLS = "input:not([type=hidden]), select, textarea";
  // Until the reply comes, these would copy, print or download the earlier figures.
  const STALE_WAYS_OUT = "[aria-busy] [data-kept] :is([data-copy], [data-keep], a[href^='/'])";

  const byId = (id) => document.getElementById(id);
  const all = (selector, root = document) => [...root.querySelectorAll(selector)];
  const touched = new Set();
  let shownErrors = new Set(all(".error:not(:empty)").map((error) => error.id));
  let typingIn = null;
  // What the next reply must serve. It is replaced at each change, which makes any reply on its way stale.
  let wanted = null;
  // What is typed while the server is drawing a new form, by the field's id.
  let typedMeanwhile = null;
  let pause = null;
  let isAsking = false;

  function want({ pressed, insist = false, after = 0 }) {
    // A button that changes the form must still do so, whatever is typed while its reply is on its way.
    const unanswered = wanted?.button?.dataset.action === "redraw" ? wanted.button : null;
    if (pressed?.dataset.action === "redraw") typedMeanwhile ??= new Map();
    wanted = { pressed, insist, button: pressed?.name ? pressed : unanswered };
    byId("workspace").setAttribute("aria-busy", "true");
    clearTimeout(pause);
    pause = setTimeout(() => {
      pause = null;
      ask();
    }, after);
  }

  // One request at a time. Aborting one would not stop the server from working it out.
  async function ask() {
    if (isAsking || pause) return;
    const asked = wanted;
    isAsking = true;
    const reply = await fetchWorkspace(asked).catch(() => null);
    isAsking = false;
    if (asked !== wanted) return ask();
    wanted = null;
    byId("workspace").removeAttribute("aria-busy");
    if (reply instanceof Element) {
      show(reply, asked.insist);
      if (asked.pressed) moveOn(asked.pressed);
      if (asked.insist) all(".question.open")[0]?.scrollIntoView({ block: "center" });
    } else {
      fail(reply || UNREACHABLE);
    }
    typedMeanwhile = null;
    document.dispatchEvent(new Event("answered"));
  }

  // Gives the new workspace, or a message if the request was refused.
  async function fetchWorkspace({ button, pressed }) {
    const form = byId("figures");
    const data = new FormData(form);
    if (button) data.set(button.name, button.value);
    if (pressed?.dataset.action === "calculate") data.delete("example");
    data.set("partial", "1");
    const path = form.getAttribute("action").split("#")[0];
    const signal = AbortSignal.timeout(PATIENCE_MS);
    const reply = await (form.getAttribute("method") === "post"
      ? fetch(path, { method: "POST", body: data, signal })
      : fetch(`${path}?${new URLSearchParams(data)}`, { signal }));
    const text = await reply.text();
    if (reply.ok) return new DOMParser().parseFromString(text, "text/html").getElementById("workspace");
    return text.startsWith("{") ? JSON.parse(text).errors.__all__[0] : REFUSED[reply.status];
  }

  // The reply holds the whole form if the server changed it, and otherwise only the live parts.
  function show(fresh, insist) {
    const { announce, address } = fresh.dataset;
    const focused = document.activeElement;
    const { selectionStart, selectionEnd } = focused;
    const unfolded = all("#workspace details[id][open]").map((details) => details.id);
    if ("redraw" in fresh.dataset) redraw(fresh);
    else swapLiveParts(fresh, insist);
    byId("answer").classList.toggle("holding", !insist);
    for (const id of unfolded) byId(id)?.setAttribute("open", "");
    if (!focused.isConnected) refocus(focused.id, selectionStart, selectionEnd);
    showErrors(insist);
    byId("status").textContent = announce;
    if (address) history.replaceState(history.state, "", address);
  }

  function refocus(id, start, end) {
    // A table that was drawn afresh has lost its place sideways.
    byId(id)?.focus({ preventScroll: !byId(id).closest(".scroll") });
    if (Number.isInteger(start)) byId(id)?.setSelectionRange(start, end);
  }

  function redraw(fresh) {
    byId("workspace").replaceWith(fresh);
    for (const [id, text] of typedMeanwhile ?? []) {
      if (!byId(id) || byId(id).value === text) continue;
      byId(id).value = text;
      want({});
    }
  }

  // Figures that give no answer yet leave the visitor's last one in place, marked as earlier.
  function swapLiveParts(fresh, insist) {
    const { dataset } = byId("workspace");
    const keeps = !insist && fresh.dataset.shows === "nothing" && ["answer", "earlier"].includes(dataset.shows);
    setShown(keeps ? "earlier" : fresh.dataset.shows);
    for (const part of all(keeps ? "[data-live]:not([data-kept])" : "[data-live]", fresh)) {
      const current = byId(part.id);
      if (current && current.innerHTML !== part.innerHTML) current.innerHTML = part.innerHTML;
    }
  }

  function setShown(what) {
    byId("workspace").dataset.shows = what;
    for (const part of all("[data-kept]")) part.inert = what === "earlier";
  }

  function fail(message) {
    const note = Object.assign(document.createElement("p"), { className: "note warning", textContent: message });
    setShown("nothing");
    for (const part of all("[data-kept], #standing")) part.replaceChildren();
    (byId("receipt") ?? byId("answer")).replaceChildren(note);
    byId("status").textContent = message;
  }

  // Holds back errors on what is still being typed, and on blank fields not yet visited.
  function showErrors(insist) {
    const shown = new Set();
    const isTyping = !insist && typingIn?.contains(document.activeElement);
    for (const error of all(".error")) {
      const field = error.closest(".field");
      const control = field.querySelector(CONTROLS) ?? field;
      const cell = field.querySelector(`[name=entry_${error.querySelector("[data-cell]")?.dataset.cell}]`);
      const isOld = shownErrors.has(error.id) && !(isTyping && field === typingIn);
      const isLeftBehind = cell?.value && cell !== document.activeElement;
      const isUnvisited = control.type === "text" && !control.value && !touched.has(field);
      const isWrong = error.textContent !== "";
      error.hidden = isWrong && !insist && !isOld && !isLeftBehind && (isTyping || isUnvisited);
      if (isWrong && !error.hidden) shown.add(error.id);
      const faulty = shown.has(error.id) && (cell ?? control);
      for (const each of all(CONTROLS, field)) each.ariaInvalid = each === faulty ? "true" : null;
      if (isWrong) field.closest(insist ? "details" : ".fold")?.setAttribute("open", "");
    }
    shownErrors = shown;
  }

  function press(button) {
    typingIn = null;
    want({ pressed: button, insist: true });
  }

  // Takes the visitor to what their button gave.
  function moveOn(button) {
    const { action } = button.dataset;
    const anchor = button.getAttribute("formaction")?.split("#")[1] ?? button.closest("#review")?.id ?? "answer";
    if (action === "calculate" && !byId("answer").querySelector(".problems")) {
      byId("answer").scrollIntoView({ block: "nearest" });
    } else if (action === "calculate" || !button.isConnected) {
      byId(anchor)?.focus();
    } else {
      byId(anchor)?.scrollIntoView({ block: "nearest" });
    }
  }

  document.addEventListener("input", ({ target, inputType }) => {
    if (!target.closest("#figures") || target.matches("input:not([name]), [type=password]")) return;
    const isText = target.type === "text" || target.type === "textarea";
    if (isText) touched.add(target.closest(".field"));
    if (isText) typedMeanwhile?.set(target.id, target.value);
    if (target.matches("[type=file], [data-redraws]")) typedMeanwhile = new Map();
    // What is pasted is whole, so its errors need not wait.
    typingIn = isText && inputType !== "insertFromPaste" ? target.closest(".field") : null;
    want({ insist: target.type === "file", after: isText ? PAUSE_MS : 0 });
  });

  // After a pause, so that a message cannot move a button from under a click.
  document.addEventListener("focusout", () => {
    setTimeout(() => byId("workspace").hasAttribute("aria-busy") || showErrors(), PAUSE_MS);
  });

  // Clicks and keys, not submit: that event never fires inside WordPress's sandbox.
  document.addEventListener("click", (event) => {
    if (event.target.closest(STALE_WAYS_OUT)) return event.preventDefault();
    const button = event.target.closest("button[data-action]");
    if (!button) return;
    event.preventDefault();
    press(button);
  });

  document.addEventListener("keydown", (event) => {
    if (event.key !== "Enter" || event.isComposing || !event.target.matches("#figures input:not([type=file])")) return;
    event.preventDefault();
    const convert = event.target.closest("#converter")?.querySelector("[name=convert]");
    press(convert ?? byId("figures").querySelector("[data-action=calculate]"));
  });
})();
