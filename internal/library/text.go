package library

// Text returns the text of the file with a name such as "core/errors.js", or "" if there is none.
func Text(name string) string {
	file, _ := read(name)
	return file.Text
}
