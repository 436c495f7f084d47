import { changes, makes, orCallback, reads } from "../library.js";
import type { Library } from "../library.js";

export const MAIL: readonly Library[] = [
  {
    packages: ["nodemailer"],
    exports: [
      ["createTransport", makes("Transporter")],
      ["Transporter", "Transporter"],
    ],
    types: {
      Transporter: [
        ["sendMail", orCallback(changes())],
        ["verify", orCallback(reads())],
      ],
    },
  },
  {
    packages: ["@sendgrid/mail"],
    exports: [
      ["send sendMultiple", orCallback(changes())],
      ["MailService", "exports"],
    ],
  },
];
