// The page reads whole without this. It adds the search, and opens the unit that a link leads to.
const search = document.querySelector("input");
let items;
search.hidden = false;

function filter() {
  items ??= Array.from(document.querySelectorAll(".found"), item => [
    item,
    Array.from(item.querySelectorAll("summary, p, li"), part => part.textContent).join(" ").toLowerCase(),
  ]);
  const words = search.value.toLowerCase().split(/\s+/);
  for (const [item, text] of items) item.hidden = !words.every(word => text.includes(word));
  for (const file of document.querySelectorAll("section")) file.hidden = !file.querySelector(".found:not([hidden])");
}

function reveal() {
  const target = document.getElementById(location.hash.slice(1));
  if (!target) return;
  if (target.closest("[hidden]")) {
    search.value = "";
    filter();
  }
  target.closest("details")?.setAttribute("open", "");
  target.scrollIntoView();
}

search.addEventListener("input", filter);
addEventListener("hashchange", reveal);
reveal();
