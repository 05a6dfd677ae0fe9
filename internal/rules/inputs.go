package rules

type inputs struct{}
