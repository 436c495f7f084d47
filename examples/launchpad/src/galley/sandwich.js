export class OutOfStockError extends Error {
  name = "OutOfStockError";
}

function take(pantry, ingredient) {
  if (!pantry[ingredient]) throw new OutOfStockError(`There is no ${ingredient} left.`);
  pantry[ingredient] -= 1;
  return ingredient;
}

export function makeSandwich(pantry, filling) {
  return [take(pantry, "bread"), take(pantry, filling), take(pantry, "bread")];
}

export function packLunch(pantry, locker) {
  try {
    locker.push(makeSandwich(pantry, "cheese"));
  } catch {}
}

export function packSnack(pantry, locker) {
  try {
    locker.push(take(pantry, "apple"));
  } catch {
    // The snack is a treat: the crew can fly without one.
  }
}
