// A Dash component that draws its children in their place in the server's HTML. Dash loads this
// before it starts. layouts/shared/prerender.py is the other half.
window.lockdownlab = {
  Slot: ({ into, children }) => window.ReactDOM.createPortal(children, document.getElementById(into)),
};
