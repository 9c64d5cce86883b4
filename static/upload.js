// After a file is chosen, takes the visitor to its password if it needs one, or else to its verdict.
(() => {
  "use strict";
  function follow() {
    const password = document.querySelector(".password:has(.error:not(:empty)) input");
    password?.focus();
    password?.select();
    document.querySelector("[data-shows=answer]:has(.drop) #answer")?.scrollIntoView({ block: "nearest" });
  }

  document.addEventListener("input", ({ target }) => {
    if (target.matches("[type=file], [type=password]")) document.addEventListener("answered", follow, { once: true });
  });
})();
