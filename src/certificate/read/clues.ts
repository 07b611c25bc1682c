export { itemsOf as cluesOf, labelled, type Finding, type FoundRecipe as Sketch } from './findings';
