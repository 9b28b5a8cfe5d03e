declare namespace App {
  interface Locals {
    view: import("./view.ts").View;
  }
}
