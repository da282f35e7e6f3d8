// The library that the Go adapter's lines call, made of calculator.py, whose command is in CALCULATOR. The test
// makes a copy of this package for each group, with the group's name in `selection`.
package library

import (
	"bufio"
	"encoding/hex"
	"fmt"
	"io"
	"os"
	"os/exec"
	"strconv"
	"strings"
)

var (
	selection = "group GROUP"
	questions io.Writer
	answers   *bufio.Scanner
)

func text(word any) string {
	if data, isBytes := word.([]byte); !isBytes {
		return fmt.Sprint(word)
	} else if len(data) > 0 {
		return hex.EncodeToString(data)
	}
	return "-"
}

// message gives the data of `sign`, `verify` or `hash` as the calculator takes it.
func message(data []byte) any {
	const maxShortData = 4096
	if len(data) <= maxShortData {
		return data
	}
	file := fmt.Sprint("data-", os.Getpid())
	if err := os.WriteFile(file, data, 0o600); err != nil {
		panic(err)
	}
	return "@" + file
}

// ask returns the values of the reply, and whether it is `ok`.
func ask(op string, words ...any) ([]string, bool) {
	if answers == nil {
		calculator := exec.Command("sh", "-c", os.Getenv("CALCULATOR"))
		questions, _ = calculator.StdinPipe()
		output, _ := calculator.StdoutPipe()
		answers = bufio.NewScanner(output)
		if err := calculator.Start(); err != nil {
			panic(err)
		}
	}
	for _, word := range words {
		op += " " + text(word)
	}
	fmt.Fprintf(questions, "%s;%s\n", selection, op)
	answers.Scan()
	reply := strings.Fields(answers.Text())
	return reply[1:], reply[0] == "ok"
}

// bytes returns the values of the reply as bytes, and whether it is `ok`.
func bytes(op string, words ...any) ([][]byte, bool) {
	values, valid := ask(op, words...)
	decoded := make([][]byte, len(values))
	for i, value := range values {
		decoded[i], _ = hex.DecodeString(value)
	}
	return decoded, valid
}

// first gives nil if there is no value.
func first(values [][]byte, _ bool) []byte { return append(values, nil)[0] }

func SetCurve(encoding string, q, a, b []byte) bool {
	selection = fmt.Sprintf("curve %s %x %x %x", encoding, q, a, b)
	return true
}

func PublicKey(key []byte) []byte { return first(bytes("pubkey", key)) }
func Ladder(w, k []byte) []byte   { return first(bytes("ladder", w, k)) }

func Sign(key []byte, hash string, seed, data []byte) []byte {
	return first(bytes("sign", key, hash, seed, message(data)))
}

func Verify(key, signature []byte, hash string, data []byte) bool {
	_, valid := ask("verify", key, signature, hash, message(data))
	return valid
}

func Exchange(key, peer []byte) ([]byte, bool) {
	values, valid := bytes("ecdh", key, peer)
	return first(values, valid), valid
}

// A kind of value gives the prefix of its requests.
type kind interface{ prefix() string }
type point struct{}
type field struct{}
type scalar struct{}

func (point) prefix() string  { return "" }
func (field) prefix() string  { return "f" }
func (scalar) prefix() string { return "s" }

type Value[K kind] struct {
	kind K
	text string
}
type Point = Value[point]
type Field = Value[field]
type Scalar = Value[scalar]

func (v *Value[K]) set(op string, words ...any) bool {
	values, valid := ask(v.kind.prefix()+op, words...)
	if valid {
		v.text = values[0]
	}
	return valid
}

func (v *Value[K]) number(op string, others ...any) int {
	values, _ := ask(v.kind.prefix()+op+" "+v.text, others...)
	number, _ := strconv.Atoi(values[0])
	return number
}

func (v *Value[K]) String() string                    { return v.text }
func (v *Value[K]) Encode() []byte                    { return first(bytes(v.kind.prefix()+"encode", v)) }
func (v *Value[K]) DecodeReduce(data []byte)          { v.set("load", data) }
func (v *Value[K]) Neutral()                          { v.set("neutral") }
func (v *Value[K]) Generator()                        { v.set("generator") }
func (v *Value[K]) Add(a, b *Value[K])                { v.set("add", a, b) }
func (v *Value[K]) Sub(a, b *Value[K])                { v.set("sub", a, b) }
func (v *Value[K]) Neg(a *Value[K])                   { v.set("neg", a) }
func (v *Value[K]) Double(a *Value[K])                { v.set("double", a) }
func (v *Value[K]) DoubleX(a *Value[K], n uint)       { v.set("xdouble", a, n) }
func (v *Value[K]) Mul(a *Value[K], b any)            { v.set("mul", a, b) }
func (v *Value[K]) MulGen(k []byte)                   { v.set("mulgen", k) }
func (v *Value[K]) MulAdd(a *Value[K], k1, k2 []byte) { v.set("muladd", a, k1, k2) }
func (v *Value[K]) Map(data []byte)                   { v.set("map", data) }
func (v *Value[K]) Hash(hash string, data []byte)     { v.set("hash", hash, message(data)) }
func (v *Value[K]) Square(a *Value[K])                { v.set("sqr", a) }
func (v *Value[K]) Half(a *Value[K])                  { v.set("half", a) }
func (v *Value[K]) Invert(a *Value[K])                { v.set("inv", a) }
func (v *Value[K]) MulSmall(a *Value[K], n uint)      { v.set("mulsmall", a, n) }
func (v *Value[K]) Sqrt(a *Value[K]) bool             { return v.set("sqrt", a) }
func (v *Value[K]) Equal(a *Value[K]) int             { return v.number("equal", a) }
func (v *Value[K]) IsNeutral() int                    { return v.number("isneutral") }
func (v *Value[K]) IsZero() int                       { return v.number("iszero") }
func (v *Value[K]) Legendre() int                     { return v.number("legendre") }

// Decode leaves the neutral after it rejects a point.
func (v *Value[K]) Decode(data []byte) bool {
	valid := v.set("decode", data)
	if !valid && v.kind.prefix() == "" {
		v.Neutral()
	}
	return valid
}

func (v *Value[K]) IsMulAdd(a *Value[K], k1, k2 []byte) int { return v.number("ismuladd", a, k1, k2) }

func (v *Value[K]) SumOfProducts(points []Value[K], scalars [][]byte) {
	var encodings, multipliers []byte
	for i, point := range points {
		encoding, _ := hex.DecodeString(strings.TrimPrefix(point.text, "p:"))
		encodings, multipliers = append(encodings, encoding...), append(multipliers, scalars[i]...)
	}
	v.set("msm", encodings, multipliers)
}

func (v *Value[K]) SetCoordinates(coordinates ...[]byte) {
	request := "load"
	for _, coordinate := range coordinates {
		request += " " + text(coordinate)
	}
	v.set(request)
}

func (v *Value[K]) Coordinates() [][]byte {
	values, _ := bytes("store", v)
	return values
}
