// Speaks oddcheck's protocol. There is nothing to fill in here.
package main

import (
	"bufio"
	"bytes"
	"encoding/hex"
	"fmt"
	"os"
	"strconv"
	"strings"
)

type Reply string

const (
	Ok          Reply = "ok"
	Reject      Reply = "reject"      // the input is invalid
	Unsupported Reply = "unsupported" // the request is not offered
	Skip        Reply = "skip"        // it is offered, but not with these arguments
)

func OkBytes(values ...[]byte) Reply {
	reply := Ok
	for _, value := range values {
		if len(value) == 0 {
			reply += " -"
		} else {
			reply += Reply(" " + hex.EncodeToString(value))
		}
	}
	return reply
}

func OkNumber(number int) Reply { return Reply("ok " + strconv.Itoa(number)) }

// OkIf rejects the input unless it is valid.
func OkIf(valid bool) Reply {
	if valid {
		return Ok
	}
	return Reject
}

// OkOrReject rejects the input if the value is nil.
func OkOrReject(value []byte) Reply {
	if value == nil {
		return Reject
	}
	return OkBytes(value)
}

// Exchanged answers `ecdh`. With an invalid peer the secret is the fallback. Nil gives a rejection with no value.
func Exchanged(secret []byte, peerIsValid bool) Reply {
	if secret == nil {
		return Reject
	}
	return OkIf(peerIsValid) + Reply(" "+hex.EncodeToString(secret))
}

// Request is one line. Its arguments count from 0.
type Request struct {
	Op        string
	Arguments []string
}

// Name is the reply to `hello`.
var Name string

// Bank gives the register that an argument of the request names.
type Bank[T any] func(argument int) *T

const maxLongData = 1<<24 + 1

// lengthOn gives the length of an encoded element of a named group.
func lengthOn(group string) int {
	if group == "ecgfp5" {
		return 40
	}
	return 32
}

var (
	groups        = map[string]func(Request) Reply{}
	selected      string // by the last `group` or `curve` request
	elementLength int
	longData      []byte // what `fill` writes, and the argument `@` stands for
)

// Offer has `answer` take the requests on a group, or on any curve if the group is "curve".
func Offer[P, F, S any](group string, answer func(Request, Bank[P], Bank[F], Bank[S]) Reply) {
	points, fields, scalars := new([16]P), new([16]F), new([16]S)
	groups[group] = func(r Request) Reply { return answer(r, bank(r, points), bank(r, fields), bank(r, scalars)) }
}

func bank[T any](r Request, registers *[16]T) Bank[T] {
	return func(argument int) *T { return &registers[must(strconv.Atoi(r.Arguments[argument][1:]))] }
}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func (r Request) Word(i int) string { return r.Arguments[i] }
func (r Request) Number(i int) uint { return uint(must(strconv.ParseUint(r.Arguments[i], 10, 32))) }

// Data gives bytes that the caller may keep or change.
func (r Request) Data(i int) []byte {
	if r.Arguments[i] == "@" {
		return append([]byte{}, longData...)
	}
	return must(hex.DecodeString(strings.Trim(r.Arguments[i], "-")))
}

// Coordinates gives those of `load`, which follow the destination and the system.
func (r Request) Coordinates() (values [][]byte) {
	for i := 2; i < len(r.Arguments); i++ {
		values = append(values, r.Data(i))
	}
	return values
}

// Pieces gives the encodings or the multipliers in an argument of `msm`.
func (r Request) Pieces(i int) (pieces [][]byte) {
	for data := r.Data(i); len(data) > 0; data = data[elementLength:] {
		pieces = append(pieces, data[:elementLength:elementLength])
	}
	return pieces
}

// Each has `read` write a value for each piece.
func Each[T any](pieces [][]byte, read func(*T, []byte)) []T {
	values := make([]T, len(pieces))
	for i, piece := range pieces {
		read(&values[i], piece)
	}
	return values
}

func fillLongData(size int, pattern []byte) {
	if len(pattern) == 0 || size > maxLongData {
		panic("fill needs a pattern, and N of at most 2^24 + 1")
	}
	longData = bytes.Repeat(pattern, size/len(pattern)+1)[:size]
}

func answerLine(line string) (reply Reply) {
	defer func() {
		if cause := recover(); cause != nil {
			reply = Reply("error " + strings.Join(strings.Fields(fmt.Sprint(cause)), " "))
		}
	}()
	words := strings.Fields(line)
	if len(words) == 0 {
		return Unsupported
	}
	if words[0] == "hello" && words[1] == "1" {
		return Reply("ok " + Name)
	}
	r := Request{words[0], words[1:]}
	if r.Op == "group" {
		selected, elementLength, longData = r.Word(0), lengthOn(r.Word(0)), nil
	} else if r.Op == "curve" {
		selected, elementLength, longData = "curve", len(r.Data(1)), nil
	}
	answer, offered := groups[selected]
	if !offered {
		return Unsupported
	}
	reply = answer(r)
	if r.Op == "fill" && reply == Ok {
		fillLongData(int(r.Number(0)), r.Data(1))
	}
	return reply
}

func main() {
	lines := bufio.NewScanner(os.Stdin)
	lines.Buffer(nil, 1<<17)
	for lines.Scan() {
		fmt.Println(answerLine(lines.Text()))
	}
}
