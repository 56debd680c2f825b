// localStorage, which may be switched off or full. The server's draft then has to do.

function attempt(action) {
  try {
    return action();
  } catch {
    return null;
  }
}

export const store = {
  get: (key) => attempt(() => localStorage.getItem(key)),
  set: (key, value) => attempt(() => localStorage.setItem(key, value)),
  drop: (key) => attempt(() => localStorage.removeItem(key)),
};
