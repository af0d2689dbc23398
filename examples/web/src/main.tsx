import "uplot/dist/uPlot.min.css";
import "./styles/base.css";
import "./styles/controls.css";
import "./styles/logbook.css";
import "./styles/dive.css";
import "./styles/planner.css";
import "./styles/dialogs.css";
import { render } from "preact";
import { App } from "./app.js";
import { messageOf } from "./controls/attempt.js";
import { openDatabase } from "./storage/database.js";
import { StorageRefusal } from "./storage/storage-messages.js";
import { StoredLogbook } from "./storage/stored-logbook.js";
import { openTemplateStore } from "./storage/template-store.js";

async function start(root: Element): Promise<void> {
  const show = (stored: StoredLogbook, database?: IDBDatabase) =>
    render(<App stored={stored} templates={openTemplateStore(database)} />, root);
  render(<p class="splash">Opening the logbook …</p>, root);
  try {
    const database = await openDatabase();
    show(await StoredLogbook.open(database), database);
  } catch (error) {
    render(<StorageRefusal reason={messageOf(error)} onContinue={() => show(new StoredLogbook())} />, root);
  }
}

void start(document.getElementById("app") ?? document.body);
