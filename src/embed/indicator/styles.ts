export const STYLES = `
:host { all: initial; }
details {
  position: fixed;
  z-index: 2147483647;
  inset: auto 12px calc(12px + env(safe-area-inset-bottom)) auto;
  max-width: min(22rem, 100vw - 24px);
  border: 1px solid #c9c9c9;
  border-radius: 22px;
  background: #fff;
  color: #181818;
  box-shadow: 0 2px 8px #0003;
  font: 14px/1.4 system-ui, sans-serif;
  overflow-wrap: anywhere;
}
details[open] { width: 22rem; border-radius: 12px; }
summary { padding: 12px 16px; font-weight: 600; cursor: pointer; border-radius: inherit; }
.alert, .error { color: #ba0517; }
ul { max-height: 50vh; margin: 0; padding: 0; overflow: auto; list-style: none; }
li { padding: 10px 16px; border-top: 1px solid #e5e5e5; }
p { margin: 0; }
.note { color: #5c5c5c; }
[role='alert']:not(:empty) { padding: 0 16px 10px; }
button {
  min-height: 44px;
  margin: 8px 8px 0 0;
  padding: 0 16px;
  border: 1px solid #747474;
  border-radius: 6px;
  background: none;
  color: #0b5cab;
  font: inherit;
  cursor: pointer;
}
@media print { details { display: none; } }
`;
