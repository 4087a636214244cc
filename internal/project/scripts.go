package project

import (
	"path"
	"slices"
	"strings"
)

// splitCommands splits a line of the shell into commands, and those into words.
func splitCommands(script string) (commands [][]string) {
	var words []string
	var word []byte
	var quote byte
	endWord := func() {
		if word != nil {
			words, word = append(words, string(word)), nil
		}
	}
	script += "\n"
	for i := 0; i < len(script); i++ {
		switch char := script[i]; {
		case char == '\\' && quote != '\'' && i+2 < len(script):
			i++
			word = append(word, script[i])
		case char == quote:
			quote = 0
		case quote != 0:
			word = append(word, char)
		case char == '"' || char == '\'':
			quote, word = char, append([]byte{}, word...)
		case char == ' ' || char == '\t' || char == '<' || char == '>':
			endWord()
		case strings.IndexByte("&|;()\n", char) >= 0:
			if endWord(); words != nil {
				commands, words = append(commands, words), nil
			}
		default:
			word = append(word, char)
		}
	}
	return commands
}

// launched returns the file that a command hands to Node, directly or by way of a launcher, or "".
func launched(words []string) string {
	start := slices.IndexFunc(words, func(word string) bool {
		return slices.Contains([]string{"node", "nodemon", "node-dev", "tsx", "ts-node", "ts-node-esm", "ts-node-dev", "babel-node", "pm2", "pm2-runtime"}, path.Base(word))
	})
	if start < 0 || slices.Contains([]string{"echo", "npm", "rm", "rimraf"}, words[0]) || start > 0 && strings.HasPrefix(words[start-1], "--") && words[start-1] != "--" {
		return ""
	}
	launcher := path.Base(words[start])
	for i := start + 1; i < len(words); i++ {
		switch word := words[i]; {
		case word == "--exec" || word == "-x":
			return launched(strings.Fields(strings.Join(words[i+1:], " ")))
		case launcher == "nodemon" && (word == "-e" || word == "--watch"), takesValue(word):
			i++
		case slices.Contains([]string{"-e", "--eval", "-p", "--print", "-c", "--check", "--test", "--run", "-"}, word):
			return ""
		case strings.HasPrefix(word, "-"), launcher != "node" && (word == "watch" || word == "start"), word == "inspect":
		case strings.HasPrefix(launcher, "pm2") && (!isScript(word) || strings.Contains(word, ".config.")):
			return ""
		default:
			return word
		}
	}
	return ""
}

func takesValue(flag string) bool {
	return slices.Contains([]string{
		"-r", "--require", "--import", "--loader", "--experimental-loader", "-C", "--conditions", "--env-file", "--watch-path", "--title",
		"-P", "--project", "--tsconfig", "--ext", "--ignore", "-i", "-w", "--config", "--delay", "--max-old-space-size", "--name",
	}, flag)
}
