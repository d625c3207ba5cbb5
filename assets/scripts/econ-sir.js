// The button that finds the best rule chooses that policy from the list beside it.
addEventListener("click", ({ target }) => {
  if (target.id !== "find-best-rule") return;
  const list = document.getElementById("select-policy");
  list.value = "optimal";
  list.dispatchEvent(new Event("change", { bubbles: true }));
});
