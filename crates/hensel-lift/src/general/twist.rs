//! The twist as `t = w u^n`, with `w` a root of unity and `u = 1` mod p.
//!
//! `w` is the Teichmüller lift of t. The units that are 1 mod p form a p-group, so `t / w` has one
//! n-th root there. Then `x = u y` turns `x^n - t` into a multiple of `y^n - w`.

use crate::newton::refine;
use crate::{Error, Ring, UBig, Zpe};

#[derive(Debug)]
pub(super) struct Twist {
    pub(super) root_of_unity: UBig,
    pub(super) scale: UBig,
}

impl Twist {
    pub(super) fn new(ring: &Zpe, twist: &UBig, n: u64, order: u64) -> Result<Self, Error> {
        if twist.is_one() {
            return Ok(Self {
                root_of_unity: UBig::ONE,
                scale: UBig::ONE,
            });
        }
        let root_of_unity = lift_nth_root(ring, twist, order, &UBig::ONE)?;
        let scale = lift_nth_root(
            ring,
            &UBig::ONE,
            n,
            &ring.mul(twist, &ring.inverse(&root_of_unity)?),
        )?;
        Ok(Self {
            root_of_unity,
            scale,
        })
    }

    /// Whether t = 1.
    #[inline]
    pub(super) fn is_trivial(&self) -> bool {
        self.root_of_unity.is_one() && self.scale.is_one()
    }
}

fn lift_nth_root(ring: &Zpe, start: &UBig, n: u64, power: &UBig) -> Result<UBig, Error> {
    refine(
        ring,
        start,
        |ring, x| Ok(ring.sub(&ring.pow(x, &n.into()), power)),
        |ring, x| Ok(ring.mul(&ring.pow(x, &(n - 1).into()), &n.into())),
    )
}
