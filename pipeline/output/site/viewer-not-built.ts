/** The viewer is missing from the package, as in a clone that was only compiled. */
export class ViewerNotBuilt extends Error {
  override readonly name = "ViewerNotBuilt";
}
