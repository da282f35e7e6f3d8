//! Speaks oddcheck's protocol. There is nothing to fill in here.
#![allow(dead_code)]

mod adapter;

use std::any::Any;
use std::cell::RefCell;
use std::collections::HashMap;
use std::io::{self, BufRead, Write};
use std::panic::{catch_unwind, AssertUnwindSafe};

const MAX_LONG_DATA: usize = (1 << 24) + 1;

/// Of an encoded element of a named group.
fn length_on(group: &str) -> usize {
    match group {
        "ecgfp5" => 40,
        _ => 32,
    }
}

pub enum Reply {
    Ok,
    Bytes(Vec<u8>),
    /// A truth value as 0 or 1, or a Legendre symbol.
    Number(i32),
    /// The reply to `store`.
    Coordinates(Vec<Vec<u8>>),
    /// The input is invalid.
    Reject,
    /// The peer of `ecdh` is invalid, and this is the fallback.
    Fallback(Vec<u8>),
    /// The request is not offered.
    Unsupported,
    /// It is offered, but not with these arguments.
    Skip,
}

impl Reply {
    pub fn bytes(value: impl AsRef<[u8]>) -> Reply {
        Reply::Bytes(value.as_ref().to_vec())
    }

    /// `None` rejects the input.
    pub fn some_bytes(value: Option<impl AsRef<[u8]>>) -> Reply {
        value.map_or(Reply::Reject, Reply::bytes)
    }

    /// For `ecdh`: the secret or the fallback, and whether the peer is valid. `None` gives a rejection with no value.
    pub fn exchanged(outcome: Option<(impl AsRef<[u8]>, bool)>) -> Reply {
        match outcome {
            Some((secret, true)) => Reply::bytes(secret),
            Some((fallback, false)) => Reply::Fallback(fallback.as_ref().to_vec()),
            None => Reply::Reject,
        }
    }

    pub fn ok_if(valid: bool) -> Reply {
        if valid {
            Reply::Ok
        } else {
            Reply::Reject
        }
    }

    fn line(&self) -> String {
        let hex = |bytes: &Vec<u8>| match bytes.len() {
            0 => " -".to_string(),
            _ => bytes.iter().fold(" ".to_string(), |text, byte| text + &format!("{:02x}", byte)),
        };
        match self {
            Reply::Ok => "ok".to_string(),
            Reply::Bytes(value) => format!("ok{}", hex(value)),
            Reply::Number(number) => format!("ok {}", number),
            Reply::Coordinates(values) => format!("ok{}", values.iter().map(hex).collect::<String>()),
            Reply::Reject => "reject".to_string(),
            Reply::Fallback(value) => format!("reject{}", hex(value)),
            Reply::Unsupported => "unsupported".to_string(),
            Reply::Skip => "skip".to_string(),
        }
    }
}

type Registers = RefCell<HashMap<String, Box<dyn Any>>>;

/// One line. Its arguments count from 0.
pub struct Request<'a> {
    pub op: &'a str,
    /// The name that the last `group` request gave, or "curve" if a `curve` request came after it.
    pub group: &'a str,
    arguments: Vec<&'a str>,
    registers: &'a Registers,
    element_length: usize,
    /// What `fill` writes, and the argument `@` stands for.
    long_data: &'a RefCell<Vec<u8>>,
}

impl Request<'_> {
    pub fn word(&self, i: usize) -> &str {
        self.arguments[i]
    }

    pub fn number(&self, i: usize) -> u32 {
        self.arguments[i].parse().unwrap()
    }

    pub fn data(&self, i: usize) -> Vec<u8> {
        let digits = self.arguments[i];
        if digits == "@" {
            return self.long_data.borrow().clone();
        }
        (0..digits.len() / 2).map(|n| u8::from_str_radix(&digits[2 * n..2 * n + 2], 16).unwrap()).collect()
    }

    /// Those of `load`, which follow the destination and the system.
    pub fn coordinates(&self) -> Vec<Vec<u8>> {
        (2..self.arguments.len()).map(|i| self.data(i)).collect()
    }

    /// The encodings or the multipliers in an argument of `msm`.
    pub fn pieces(&self, i: usize) -> Vec<Vec<u8>> {
        self.data(i).chunks(self.element_length).map(<[u8]>::to_vec).collect()
    }

    /// The elements in an argument of `msm`, which are all valid.
    pub fn decode_each<T>(&self, i: usize, decode: impl Fn(&[u8]) -> Option<T>) -> Vec<T> {
        self.pieces(i).iter().map(|piece| decode(piece).expect("a valid element was rejected")).collect()
    }

    pub fn get<T: Clone + 'static>(&self, i: usize) -> T {
        self.registers.borrow()[self.arguments[i]].downcast_ref::<T>().expect("the register holds another type").clone()
    }

    pub fn put<T: 'static>(&self, value: T) -> Reply {
        self.registers.borrow_mut().insert(self.arguments[0].to_string(), Box::new(value));
        Reply::Ok
    }

    pub fn put_some<T: 'static>(&self, value: Option<T>) -> Reply {
        value.map_or(Reply::Reject, |value| self.put(value))
    }

    /// For a library that writes the destination itself, and says whether the input is valid.
    pub fn put_in_place<T: Clone + 'static>(&self, if_unwritten: T, write: impl FnOnce(&mut T) -> bool) -> Reply {
        let is_written = self.registers.borrow().contains_key(self.arguments[0]);
        let mut value = if is_written { self.get(0) } else { if_unwritten };
        let valid = write(&mut value);
        self.put(value);
        Reply::ok_if(valid)
    }

    /// Gets the adapter's reply, and carries out a `fill` that it accepts.
    fn pass_on(&self) -> Reply {
        let reply = adapter::answer(self);
        if self.op == "fill" && matches!(reply, Reply::Ok) {
            let (size, pattern) = (self.number(0) as usize, self.data(1));
            assert!(!pattern.is_empty() && size <= MAX_LONG_DATA, "fill needs a pattern, and N of at most 2^24 + 1");
            let mut data = pattern.repeat(size / pattern.len() + 1);
            data.truncate(size);
            self.long_data.replace(data);
        }
        reply
    }
}

fn main() -> io::Result<()> {
    let registers = Registers::default();
    let mut group = String::new();
    let mut element_length = 0;
    let long_data = RefCell::new(Vec::new());
    let mut output = io::stdout();
    for line in io::stdin().lock().lines() {
        let line = line?;
        let mut words = line.split_whitespace();
        let op = words.next().unwrap_or("");
        let arguments: Vec<&str> = words.collect();
        let selection = match (op, arguments.as_slice()) {
            ("group", [name, ..]) => Some((name.to_string(), length_on(name))),
            ("curve", [_, q, ..]) => Some((op.to_string(), q.len() / 2)),
            _ => None,
        };
        if let Some(selection) = selection {
            (group, element_length) = selection;
            long_data.take();
            registers.take();
        }
        let request =
            Request { op, group: &group, arguments, registers: &registers, element_length, long_data: &long_data };
        let reply = if request.op == "hello" && request.arguments == ["1"] {
            format!("ok {}", adapter::NAME)
        } else {
            catch_unwind(AssertUnwindSafe(|| request.pass_on().line()))
                .unwrap_or_else(|_| "error it panicked".to_string())
        };
        writeln!(output, "{}", reply)?;
        output.flush()?;
    }
    Ok(())
}
