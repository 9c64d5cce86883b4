// After a file is chosen, takes the visitor to its password if it needs one, or else to its verdict.
document.addEventListener("input", ({ target }) => {
  if (!target.matches("[type=file], [type=password]")) return;
  document.addEventListener("answered", () => {
    document.querySelector("[type=password]")?.focus();
    document.querySelector("[data-shows=answer]:has(.drop) #answer")?.scrollIntoView({ block: "nearest" });
  }, { once: true });
});
