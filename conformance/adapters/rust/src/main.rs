//! Speaks oddcheck's protocol. There is nothing to fill in here.
#![allow(dead_code)]

mod adapter;

use adapter::{Field, Point, Scalar};
use std::cell::RefCell;
use std::collections::HashMap;
use std::io::{self, BufRead, Write};
use std::panic::{catch_unwind, AssertUnwindSafe};

pub enum Reply {
    Ok,
    Bytes(Vec<u8>),
    /// A truth value as 0 or 1, or a Legendre symbol.
    Number(i32),
    /// The reply to `store`.
    Coordinates(Vec<Vec<u8>>),
    /// The input is invalid.
    Reject,
    /// The request is not offered.
    Unsupported,
    /// It is offered, but not with these arguments.
    Skip,
}

impl Reply {
    pub fn bytes(value: impl AsRef<[u8]>) -> Reply {
        Reply::Bytes(value.as_ref().to_vec())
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
            Reply::Unsupported => "unsupported".to_string(),
            Reply::Skip => "skip".to_string(),
        }
    }
}

type Bank<T> = RefCell<HashMap<String, T>>;

#[derive(Default)]
struct Registers {
    points: Bank<Point>,
    fields: Bank<Field>,
    scalars: Bank<Scalar>,
}

/// One line. Its arguments count from 0.
pub struct Request<'a> {
    pub op: &'a str,
    arguments: Vec<&'a str>,
    registers: &'a Registers,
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
        (0..digits.len() / 2).map(|n| u8::from_str_radix(&digits[2 * n..2 * n + 2], 16).unwrap()).collect()
    }

    pub fn p(&self, i: usize) -> Point {
        self.read(&self.registers.points, i)
    }

    pub fn f(&self, i: usize) -> Field {
        self.read(&self.registers.fields, i)
    }

    pub fn s(&self, i: usize) -> Scalar {
        self.read(&self.registers.scalars, i)
    }

    pub fn put_p(&self, value: impl Into<Option<Point>>) -> Reply {
        self.write(&self.registers.points, value.into())
    }

    pub fn put_f(&self, value: impl Into<Option<Field>>) -> Reply {
        self.write(&self.registers.fields, value.into())
    }

    pub fn put_s(&self, value: impl Into<Option<Scalar>>) -> Reply {
        self.write(&self.registers.scalars, value.into())
    }

    fn read<T: Clone>(&self, bank: &Bank<T>, i: usize) -> T {
        bank.borrow()[self.arguments[i]].clone()
    }

    fn write<T>(&self, bank: &Bank<T>, value: Option<T>) -> Reply {
        Reply::ok_if(value.map(|value| bank.borrow_mut().insert(self.arguments[0].to_string(), value)).is_some())
    }
}

fn main() -> io::Result<()> {
    let registers = Registers::default();
    let mut output = io::stdout();
    for line in io::stdin().lock().lines() {
        let line = line?;
        let mut words = line.split_whitespace();
        let request = Request { op: words.next().unwrap_or(""), arguments: words.collect(), registers: &registers };
        let reply = if request.op == "hello" && request.arguments == ["1"] {
            format!("ok {}", adapter::NAME)
        } else {
            catch_unwind(AssertUnwindSafe(|| adapter::answer(&request).line()))
                .unwrap_or_else(|_| "error it panicked".to_string())
        };
        writeln!(output, "{}", reply)?;
        output.flush()?;
    }
    Ok(())
}
