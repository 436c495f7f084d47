import { changes, makes, orCallback, reads } from "../library.js";
import type { Library, Member } from "../library.js";

const STORAGE: Library["types"] = {
  Storage: [
    ["bucket", makes("Bucket")],
    ["getBuckets", orCallback(reads())],
    ["createBucket", orCallback(changes())],
  ],
  Bucket: [
    ["file", makes("File")],
    ["exists getFiles getMetadata getSignedUrl", orCallback(reads())],
    ["combine create delete deleteFiles makePrivate makePublic setMetadata upload", orCallback(changes())],
  ],
  File: [
    ["download exists get getMetadata getSignedUrl", orCallback(reads())],
    ["copy delete makePrivate makePublic move rename save setMetadata", orCallback(changes())],
  ],
};

/** Firestore's servers' client, and that of Firebase 8. A batch and a transaction only collect their writes. */
const FIRESTORE: Library["types"] = {
  Firestore: [
    ["collection collectionGroup doc", makes("Reference")],
    ["batch", makes("Batch")],
    ["getAll listCollections terminate", reads()],
    ["recursiveDelete runTransaction", changes()],
  ],
  Reference: [
    [
      "collection count doc endAt endBefore limit offset orderBy select startAfter startAt where withConverter",
      makes("Reference"),
    ],
    ["get listCollections listDocuments", reads()],
    ["add create delete set update", changes()],
  ],
  Batch: [
    ["commit", changes()],
    ["create delete set update", makes("Batch")],
  ],
};

const FIRESTORE_EXPORTS: readonly Member[] = [
  ["Firestore", "Firestore"],
  ["CollectionReference DocumentReference Query", "Reference"],
  ["WriteBatch", "Batch"],
];

const PUBSUB: Library = {
  packages: ["@google-cloud/pubsub"],
  exports: [["PubSub Subscription Topic", "Resource"]],
  types: {
    Resource: [
      ["subscription topic", makes("Resource")],
      ["close exists flush get getMetadata getSubscriptions getTopics", orCallback(reads())],
      ["create createSubscription createTopic delete publish publishJSON publishMessage", orCallback(changes())],
    ],
  },
};

const FIREBASE_ADMIN: Library = {
  packages: ["firebase-admin", "firebase-admin/*"],
  exports: [
    ...FIRESTORE_EXPORTS,
    ["initializeApp app", makes("exports")],
    ["firestore getFirestore", makes("Firestore")],
    ["storage getStorage", makes("Storage")],
    ["auth getAuth", makes("Auth")],
    ["messaging getMessaging", makes("Messaging")],
    ["Auth", "Auth"],
  ],
  types: {
    ...FIRESTORE,
    ...STORAGE,
    Auth: [
      ["createCustomToken generate* getUser* listUsers verifyIdToken verifySessionCookie", reads()],
      [
        "createSessionCookie createUser deleteUser deleteUsers importUsers revokeRefreshTokens setCustomUserClaims updateUser",
        changes(),
      ],
    ],
    Messaging: [["send sendEach sendEachForMulticast subscribeToTopic unsubscribeFromTopic", changes()]],
  },
};

const FIREBASE: readonly Library[] = [
  {
    packages: ["firebase/firestore", "firebase/firestore/lite"],
    exports: [
      ["getCountFromServer getDoc getDocFromServer getDocs getDocsFromServer", reads()],
      ["addDoc deleteDoc runTransaction setDoc updateDoc", changes()],
      ["writeBatch", makes("Batch")],
    ],
    types: FIRESTORE,
  },
  {
    packages: ["firebase/auth"],
    exports: [
      ["getIdToken getIdTokenResult getRedirectResult reauthenticateWith* reload verifyPasswordResetCode", reads()],
      [
        `applyActionCode confirmPasswordReset createUserWithEmailAndPassword deleteUser linkWith* sendEmailVerification
         sendPasswordResetEmail sendSignInLinkToEmail signIn* signOut unlink updateEmail updatePassword updateProfile`,
        changes(),
      ],
    ],
  },
  {
    packages: ["firebase/storage"],
    exports: [
      ["getBlob getBytes getDownloadURL getMetadata list listAll", reads()],
      ["deleteObject updateMetadata uploadBytes uploadString", changes()],
    ],
  },
  {
    packages: ["firebase/database"],
    exports: [
      ["get", reads()],
      ["remove runTransaction set update", changes()],
    ],
  },
];

const AUTH: Library = {
  packages: ["google-auth-library"],
  exports: [["AuthClient GoogleAuth JWT OAuth2Client", "Client"]],
  types: {
    Client: [
      ["getClient getIdTokenClient", reads("Client")],
      ["fetch fetchIdToken getRequestHeaders getTokenInfo", reads()],
      ["authorize getAccessToken getProjectId getToken refreshAccessToken request verifyIdToken", orCallback(reads())],
      ["revokeCredentials revokeToken", orCallback(changes())],
    ],
  },
};

export const GOOGLE_CLOUD: readonly Library[] = [
  {
    packages: ["@google-cloud/storage"],
    exports: [
      ["Storage", "Storage"],
      ["Bucket", "Bucket"],
      ["File", "File"],
    ],
    types: STORAGE,
  },
  { packages: ["@google-cloud/firestore"], exports: [["#", "Firestore"], ...FIRESTORE_EXPORTS], types: FIRESTORE },
  PUBSUB,
  AUTH,
  FIREBASE_ADMIN,
  ...FIREBASE,
];
