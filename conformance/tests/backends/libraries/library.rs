// The library that the Rust adapter's lines call, made of calculator.py, whose command is in CALCULATOR. The test
// includes this file in a module for each group, after a constant GROUP.
use std::cell::RefCell;
use std::io::{BufRead, BufReader, Write};
use std::ops::{Add, Mul, Neg, Sub};
use std::process::{Child, Command, Stdio};

thread_local! {
    static SELECTION: RefCell<String> = RefCell::new(format!("group {GROUP}"));
    static CALCULATOR: RefCell<Child> = RefCell::new(start_calculator());
}

fn start_calculator() -> Child {
    let command = std::env::var("CALCULATOR").unwrap();
    Command::new("sh").args(["-c", &command]).stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap()
}

/// Whether the reply is `ok`, and its values.
fn ask(words: &[&str]) -> (bool, Vec<String>) {
    let question = SELECTION.with(|selection| format!("{};{}\n", selection.borrow(), words.join(" ")));
    let mut reply = String::new();
    CALCULATOR.with(|calculator| {
        let mut calculator = calculator.borrow_mut();
        calculator.stdin.as_mut().unwrap().write_all(question.as_bytes()).unwrap();
        BufReader::new(calculator.stdout.as_mut().unwrap()).read_line(&mut reply).unwrap();
    });
    (reply.starts_with("ok"), reply.split_whitespace().skip(1).map(String::from).collect())
}

fn hex(data: &[u8]) -> String {
    match data {
        [] => "-".to_string(),
        _ => data.iter().map(|byte| format!("{byte:02x}")).collect(),
    }
}

/// The data of `sign`, `verify` or `hash`, as the calculator takes it.
fn message(data: &[u8]) -> String {
    const MAX_SHORT_DATA: usize = 4096;
    if data.len() <= MAX_SHORT_DATA {
        return hex(data);
    }
    let file = format!("data-{}", std::process::id());
    std::fs::write(&file, data).unwrap();
    format!("@{file}")
}

fn from_hex(text: &str) -> Vec<u8> {
    (0..text.len()).step_by(2).map(|i| u8::from_str_radix(&text[i..i + 2], 16).unwrap()).collect()
}

fn bytes(words: &[&str]) -> Option<Vec<u8>> {
    ask(words).1.first().map(|value| from_hex(value))
}

pub fn set_curve(encoding: &str, q: &[u8], a: &[u8], b: &[u8]) -> bool {
    SELECTION.with(|selection| selection.replace(format!("curve {encoding} {} {} {}", hex(q), hex(a), hex(b))));
    true
}

pub fn public_key(key: &[u8]) -> Option<Vec<u8>> {
    bytes(&["pubkey", &hex(key)])
}
pub fn ladder(w: &[u8], k: &[u8]) -> Option<Vec<u8>> {
    bytes(&["ladder", &hex(w), &hex(k)])
}

pub fn sign(key: &[u8], hash: &str, seed: &[u8], data: &[u8]) -> Option<Vec<u8>> {
    bytes(&["sign", &hex(key), hash, &hex(seed), &message(data)])
}

pub fn verify(key: &[u8], signature: &[u8], hash: &str, data: &[u8]) -> bool {
    ask(&["verify", &hex(key), &hex(signature), hash, &message(data)]).0
}

pub fn exchange(key: &[u8], peer: &[u8]) -> Option<(Vec<u8>, bool)> {
    let (valid, values) = ask(&["ecdh", &hex(key), &hex(peer)]);
    values.first().map(|secret| (from_hex(secret), valid))
}

/// PREFIX starts the requests on this kind of value.
#[derive(Clone, PartialEq)]
pub struct Value<const PREFIX: char>(String);
pub type Point = Value<' '>;
pub type Field = Value<'f'>;
pub type Scalar = Value<'s'>;

impl<const PREFIX: char> Value<PREFIX> {
    fn try_make(words: &[&str]) -> Option<Self> {
        ask(&[&format!("{PREFIX}{}", words.join(" "))]).1.pop().map(Self)
    }
    fn make(words: &[&str]) -> Self {
        Self::try_make(words).unwrap()
    }
    fn number(&self, op: &str) -> i32 {
        ask(&[op, &self.0]).1[0].parse().unwrap()
    }

    pub fn decode(data: &[u8]) -> Option<Self> {
        Self::try_make(&["decode", &hex(data)])
    }
    /// Leaves the neutral after a rejection.
    pub fn decode_in_place(&mut self, data: &[u8]) -> bool {
        let decoded = Self::decode(data);
        let valid = decoded.is_some();
        *self = decoded.unwrap_or_else(Self::neutral);
        valid
    }
    pub fn reduce(data: &[u8]) -> Self {
        Self::make(&["load", &hex(data)])
    }
    pub fn encode(&self) -> Vec<u8> {
        from_hex(&self.0[2..])
    }
    pub fn neutral() -> Self {
        Self::make(&["neutral"])
    }
    pub fn generator() -> Self {
        Self::make(&["generator"])
    }
    pub fn double(&self) -> Self {
        Self::make(&["double", &self.0])
    }
    pub fn double_times(&self, n: u32) -> Self {
        Self::make(&["xdouble", &self.0, &n.to_string()])
    }
    pub fn multiply(&self, k: &[u8]) -> Self {
        Self::make(&["mul", &self.0, &hex(k)])
    }
    pub fn multiply_generator(k: &[u8]) -> Self {
        Self::make(&["mulgen", &hex(k)])
    }
    pub fn multiply_add(&self, k1: &[u8], k2: &[u8]) -> Self {
        Self::make(&["muladd", &self.0, &hex(k1), &hex(k2)])
    }
    pub fn is_multiply_add(&self, a: &Self, k1: &[u8], k2: &[u8]) -> bool {
        ask(&["ismuladd", &self.0, &a.0, &hex(k1), &hex(k2)]).1 == ["1"]
    }
    pub fn sum_of_products(points: &[Self], scalars: &[Vec<u8>]) -> Self {
        let encodings: Vec<u8> = points.iter().flat_map(Self::encode).collect();
        Self::make(&["msm", &hex(&encodings), &hex(&scalars.concat())])
    }
    pub fn is_neutral(&self) -> bool {
        self.number("isneutral") == 1
    }
    pub fn map(data: &[u8]) -> Self {
        Self::make(&["map", &hex(data)])
    }
    pub fn hash(hash: &str, data: &[u8]) -> Self {
        Self::make(&["hash", hash, &message(data)])
    }
    pub fn new(coordinates: &[Vec<u8>]) -> Self {
        let words: Vec<String> = coordinates.iter().map(|coordinate| hex(coordinate)).collect();
        Self::make(&["load", &words.join(" ")])
    }
    pub fn coordinates(&self) -> Vec<Vec<u8>> {
        ask(&["store", &self.0]).1.iter().map(|value| from_hex(value)).collect()
    }
    pub fn square(&self) -> Self {
        Self::make(&["sqr", &self.0])
    }
    pub fn half(&self) -> Self {
        Self::make(&["half", &self.0])
    }
    pub fn invert(&self) -> Self {
        Self::make(&["inv", &self.0])
    }
    pub fn multiply_small(&self, n: u32) -> Self {
        Self::make(&["mulsmall", &self.0, &n.to_string()])
    }
    pub fn square_root(&self) -> Option<Self> {
        Self::try_make(&["sqrt", &self.0])
    }
    pub fn legendre(&self) -> i32 {
        self.number("flegendre")
    }
    pub fn is_zero(&self) -> bool {
        self.number("fiszero") == 1
    }
}

impl<const PREFIX: char> Add for Value<PREFIX> {
    type Output = Self;
    fn add(self, other: Self) -> Self {
        Self::make(&["add", &self.0, &other.0])
    }
}

impl<const PREFIX: char> Sub for Value<PREFIX> {
    type Output = Self;
    fn sub(self, other: Self) -> Self {
        Self::make(&["sub", &self.0, &other.0])
    }
}

impl<const PREFIX: char> Mul for Value<PREFIX> {
    type Output = Self;
    fn mul(self, other: Self) -> Self {
        Self::make(&["mul", &self.0, &other.0])
    }
}

impl<const PREFIX: char> Neg for Value<PREFIX> {
    type Output = Self;
    fn neg(self) -> Self {
        Self::make(&["neg", &self.0])
    }
}
