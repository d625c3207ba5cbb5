// What this browser keeps. Storage may be switched off or full, and the page must still work.

export function recall(name) {
  try {
    return localStorage.getItem(`lockdownlab-${name}`) ?? "";
  } catch {
    return "";
  }
}

// Whether it worked. An empty text removes the entry.
export function keep(name, text) {
  try {
    localStorage.removeItem(`lockdownlab-${name}`);
    if (text) localStorage.setItem(`lockdownlab-${name}`, text);
    return true;
  } catch {
    return false;
  }
}
