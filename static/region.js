// Gives a blank form the visitor's region: the one they chose before, or else their browser's.
// It only sets the form's own lists, so the choice goes into the link like any other.
(() => {
  "use strict";
  const KEY = "daily-interest:region:1";
  const NAMES = ["locale", "currency"];
  const currencies = JSON.parse(document.currentScript.dataset.currencies);

  function remembered() {
    try {
      return { ...JSON.parse(localStorage.getItem(KEY)) };
    } catch {
      return {};
    }
  }

  function browsersRegion() {
    const { language, region } = new Intl.Locale(navigator.language).maximize();
    const locale = `${language}-${region}`;
    // Browsers everywhere come set to American English, and a wrong guess would swap days and months.
    const { timeZone } = Intl.DateTimeFormat().resolvedOptions();
    const isDoubtful = locale === "en-US" && !/^(America\/|US\/|Pacific\/Honolulu)/.test(timeZone);
    return locale in currencies && !isDoubtful ? { locale, currency: currencies[locale] } : {};
  }

  function propose() {
    const region = { ...browsersRegion(), ...remembered() };
    for (const name of NAMES) {
      const list = document.getElementById(`id_${name}`);
      const isOffered = [...(list?.options ?? [])].some((option) => option.value === region[name]);
      if (!isOffered || list.value === region[name]) continue;
      list.value = region[name];
      list.dispatchEvent(new Event("input", { bubbles: true }));
    }
  }

  document.addEventListener("change", ({ target }) => {
    if (!NAMES.includes(target.name)) return;
    try {
      localStorage.setItem(KEY, JSON.stringify({ ...remembered(), [target.name]: target.value }));
    } catch {
      // Storage is blocked or full. The choice still holds for this page and its link.
    }
  });

  if ("blank" in document.getElementById("workspace").dataset) propose();
})();
