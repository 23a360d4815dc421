package main

import (
	"errors"
	"regexp"
	"strconv"
	"strings"

	"github.com/agnivade/levenshtein"
	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/feynperiod/feynperiod/graph"
)

// maxTypos is the edit distance up to which a name is suggested.
const maxTypos = 2

func init() { cobra.AddTemplateFunc("plainSwitches", plainSwitches) }

// plainSwitches blanks out the values that pflag shows beside every switch.
func plainSwitches(usages string) string {
	const values = "[=true|false]"
	return strings.ReplaceAll(usages, values, strings.Repeat(" ", len(values)))
}

func rejectUnknownCommand(root *cobra.Command, args []string) error {
	if len(args) == 0 {
		return nil
	}
	if near := root.SuggestionsFor(args[0]); len(near) > 0 {
		return graph.Inputf("unknown command %q; did you mean %s?", args[0], strings.Join(near, " or "))
	}
	return graph.Inputf("unknown command %q; see feynperiod --help", args[0])
}

// classifyArgumentErrors makes a wrong number of arguments wrong input, and
// explains it with the usage line.
func classifyArgumentErrors(parent *cobra.Command) {
	for _, cmd := range parent.Commands() {
		classifyArgumentErrors(cmd)
		check := cmd.Args
		if check == nil {
			continue
		}
		cmd.Args = func(cmd *cobra.Command, args []string) error {
			switch {
			case check(cmd, args) == nil:
				return nil
			case len(args) == 0:
				return graph.Inputf("an argument is missing; usage: %s", cmd.UseLine())
			case check(cmd, args[:1]) == nil:
				return graph.Inputf("%s takes one argument, not %d; put text with spaces in quotes; usage: %s", cmd.Name(), len(args), cmd.UseLine())
			}
			return graph.Inputf("%s takes no argument; usage: %s", cmd.Name(), cmd.UseLine())
		}
	}
}

func explainFlagError(cmd *cobra.Command, err error) error {
	if unknown, ok := errors.AsType[*pflag.NotExistError](err); ok {
		typed := unknown.GetSpecifiedName()
		if letters := unknown.GetSpecifiedShortnames(); letters != "" {
			typed, _, _ = strings.Cut(letters, "=")
		}
		if near := nearestFlag(cmd.Flags(), strings.ToLower(typed)); near != "" {
			return graph.Inputf("%w; did you mean --%s?", err, near)
		}
	}
	return graph.Inputf("%w; see %s --help", err, cmd.CommandPath())
}

// nearestFlag names the flag that was probably meant, or nothing.
func nearestFlag(flags *pflag.FlagSet, typed string) string {
	nearest, least := "", min(maxTypos, len(typed)/2)+1
	flags.VisitAll(func(flag *pflag.Flag) {
		distance := levenshtein.ComputeDistance(typed, flag.Name)
		if len(typed) > 2 && (strings.HasPrefix(flag.Name, typed) || strings.HasPrefix(typed, flag.Name)) {
			distance = min(distance, maxTypos-1)
		}
		if distance < least && !flag.Hidden {
			nearest, least = flag.Name, distance
		}
	})
	return nearest
}

// negative matches arguments such as -1.5, -pi and -zeta(3), which would pass
// for bundles of one-letter flags.
var negative = regexp.MustCompile(`^-([^-a-zA-Z]|[pP]i\b|I\b|z|eps?\b|ln\d|Euler|Catalan|\w+ *[(\[*^/])`)

// shield is put before a negative argument. No real argument contains it.
const shield = "\x00"

// protectNegatives hides negative numbers and expressions from the flag parser,
// unless they are the value of a flag.
func protectNegatives(root *cobra.Command, args []string) []string {
	cmd, _, _ := root.Find(args)
	protected := make([]string, len(args))
	for i, arg := range args {
		protected[i] = arg
		if negative.MatchString(arg) && (i == 0 || !takesValue(cmd, args[i-1])) {
			protected[i] = shield + arg
		}
	}
	return protected
}

func takesValue(cmd *cobra.Command, arg string) bool {
	name, isFlag := strings.CutPrefix(arg, "--")
	flag := cmd.Flag(name)
	return isFlag && flag != nil && flag.NoOptDefVal == ""
}

func restoreNegatives(args []string) {
	for i, arg := range args {
		args[i] = strings.TrimPrefix(arg, shield)
	}
}

// wantsJSON finds --json even on a command line that does not parse.
func wantsJSON(args []string) bool {
	wanted := false
	for _, arg := range args {
		if arg == "--" {
			break
		}
		if value, ok := strings.CutPrefix(arg, "--json="); ok {
			wanted, _ = strconv.ParseBool(value)
		}
		wanted = wanted || arg == "--json"
	}
	return wanted
}
