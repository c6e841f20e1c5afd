// A page that has been told to reload polls no more. Each further answer would start the reload again, and a page that
// takes longer to draw than the time between two polls would never arrive.
document.addEventListener("htmx:beforeOnLoad", ({ detail }) => {
  if (detail.xhr.getResponseHeader("HX-Refresh")) {
    document.addEventListener("htmx:beforeRequest", (request) => request.preventDefault());
  }
});
