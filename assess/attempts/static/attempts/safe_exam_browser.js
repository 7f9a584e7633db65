// On macOS and iOS, Safe Exam Browser sends no header. It tells the page its Config Key, hashed with the page's address.

const security = globalThis.SafeExamBrowser?.security;
const { elements } = document.getElementById("entry");

function fillIn() {
  elements.page.value = location.href.split("#")[0];
  elements.config_key_hash.value = security.configKey ?? "";
}

if (security) {
  fillIn();
  document.getElementById("entry").addEventListener("submit", fillIn);
  // Version 3.0 sets the key only once it has been asked to.
  if (!security.configKey) security.updateKeys?.(fillIn);
}
