// Merging one overload into the JSON interface makes a project admit `undefined`.
declare global {
  interface JSON {
    stringify(value: undefined | Function): undefined;
  }
}

const nothing = JSON.stringify(undefined); // => undefined
//    ^? undefined

const text = JSON.stringify({ page: 2 }); // => '{"page":2}'
//    ^? string

export {};
