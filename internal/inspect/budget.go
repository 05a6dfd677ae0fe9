package inspect

// maxPaths bounds how many paths are waited for, since an editor shows them while the user looks.
const maxPaths = 4
