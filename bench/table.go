//go:build unix

package main

import (
	"fmt"
	"path/filepath"
	"strings"
	"time"
)

func printHeader(titles ...string) {
	printRow(titles...)
	fmt.Println("|---" + strings.Repeat("|--:", len(titles)-1) + "|")
}

func printRow(cells ...string) {
	for _, cell := range cells {
		fmt.Print("| ", strings.ReplaceAll(cell, "|", `\|`), " ")
	}
	fmt.Println("|")
}

func instanceName(path string) string { return strings.TrimSuffix(filepath.Base(path), ".ccg") }

func duration(d time.Duration) string {
	if d < time.Second {
		return fmt.Sprintf("%.0f ms", d.Seconds()*1000)
	}
	return fmt.Sprintf("%.1f s", d.Seconds())
}

func megabytes(n int64) string { return fmt.Sprintf("%.0f MB", float64(n)/1e6) }

func ratio[T ~int64](a, b T) string {
	r := float64(a) / float64(b)
	if r < 20 {
		return fmt.Sprintf("%.1f×", r)
	}
	return fmt.Sprintf("%.0f×", r)
}
