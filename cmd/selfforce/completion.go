package main

import (
	"github.com/urfave/cli/v2"

	"github.com/selfforce/selfforce/internal/input/refusal"
)

// bashCompletion asks the program for the commands, or the flags, that may come
// next. Where it has none, the shell offers file names.
const bashCompletion = `_selfforce() {
  local current=${COMP_WORDS[COMP_CWORD]} command=() word
  for word in "${COMP_WORDS[@]:1:COMP_CWORD-1}"; do
    [[ $word == -* ]] && break
    command+=("$word")
  done
  if [[ $current == -* ]]; then
    command+=(-)
  elif (( ${#command[@]} < COMP_CWORD - 1 )); then
    return
  fi
  COMPREPLY=($(compgen -W "$(SHELL=bash "${COMP_WORDS[0]}" "${command[@]}" --generate-bash-completion 2>/dev/null)" -- "$current"))
}
complete -o default -F _selfforce selfforce
`

func completionCommand() *cli.Command {
	return &cli.Command{
		Name:      "completion",
		Usage:     "print the completion script for a shell",
		ArgsUsage: "bash | zsh | fish",
		Description: `Examples:
  source <(selfforce completion bash)
  selfforce completion fish > ~/.config/fish/completions/selfforce.fish`,
		Action: completion,
	}
}

func completion(c *cli.Context) (err error) {
	if err := wantArguments(c, 1, 1); err != nil {
		return err
	}
	script := bashCompletion
	switch shell := c.Args().First(); shell {
	case "bash":
	case "zsh":
		script = "autoload -U +X compinit bashcompinit && compinit && bashcompinit\n" + script
	case "fish":
		script, err = c.App.ToFishCompletion()
	default:
		return refusal.Errorf("there is no completion for %q: use bash, zsh or fish", shell)
	}
	say(c.App.Writer, "%s", script)
	return err
}
