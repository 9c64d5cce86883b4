// Tells the page around the widget how tall it is, in each dialect that hosts speak.
(() => {
  "use strict";
  if (parent === window) return;
  let secret = /[#?&]secret=([A-Za-z0-9]+)/.exec(location.hash)?.[1];

  function sendHeight() {
    const height = Math.ceil(document.body.getBoundingClientRect().height);
    parent.postMessage({ message: "height", value: height, secret }, "*");
    parent.postMessage(JSON.stringify({ src: location.href, context: "iframe.resize", height }), "*");
  }

  new ResizeObserver(sendHeight).observe(document.body);
  // A frame that is hidden or off screen may get no resize callbacks, and WordPress starts it hidden.
  addEventListener("load", sendHeight);
  addEventListener("message", ({ source, data }) => {
    if (source !== parent || data?.message !== "ready") return;
    secret = data.secret ?? secret;
    sendHeight();
  });

  document.addEventListener("click", (event) => {
    const link = event.target.closest("a[href]");
    if (link && secret && !event.defaultPrevented) {
      // WordPress's sandbox blocks new windows, but the host opens a link on request.
      event.preventDefault();
      parent.postMessage({ message: "link", value: link.href, secret }, "*");
    }
  });
})();
