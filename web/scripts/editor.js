// CodeMirror, in a shadow root: only there are its styles within the content security policy.
import { indentWithTab } from "@codemirror/commands";
import { python } from "@codemirror/lang-python";
import { indentUnit, syntaxHighlighting } from "@codemirror/language";
import { EditorState } from "@codemirror/state";
import { oneDarkHighlightStyle } from "@codemirror/theme-one-dark";
import { keymap } from "@codemirror/view";
import { basicSetup, EditorView } from "codemirror";

const look = {
  "&": { height: "100%", color: "#e6eaf0", background: "#0d1014" },
  ".cm-gutters": { color: "#a3aebc", background: "#14181e" },
  ".cm-activeLine": { background: "#ffffff0a" },
};

export function editor(holder, changed) {
  const root = holder.attachShadow({ mode: "open" });
  const extensions = [
    basicSetup,
    python(),
    indentUnit.of("    "),
    keymap.of([indentWithTab]),
    syntaxHighlighting(oneDarkHighlightStyle),
    EditorView.theme(look, { dark: true }),
    EditorView.contentAttributes.of({
      "aria-label": "Python. Press Escape, then Tab, to leave.",
      tabindex: 0,
    }),
    // A dropped file is the page's to open, and is not typed in.
    EditorView.domEventHandlers({ drop: (event) => event.dataTransfer.files.length > 0 }),
    EditorView.updateListener.of((it) => it.docChanged && changed(it.state.doc.toString())),
  ];
  const view = new EditorView({ root, parent: root });
  return {
    show: (doc) => view.setState(EditorState.create({ doc, extensions })),
    pointAt(number) {
      const line = view.state.doc.line(Math.min(number, view.state.doc.lines));
      view.dispatch({ selection: { anchor: line.from, head: line.to }, scrollIntoView: true });
      view.focus();
    },
  };
}
