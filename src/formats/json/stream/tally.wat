;; The vector form of `plainTally` in tally.ts. The text starts at 0, and zeros follow it.
(module
  (memory (export "memory") 1 1)

  ;; Line feeds, and returns that none follows.
  (func (export "breaks") (param $size i32) (result i32)
    (local $at i32) (local $count i32) (local $bytes v128) (local $feed v128) (local $return v128)
    (local.set $feed (i8x16.splat (i32.const 0x0a)))
    (local.set $return (i8x16.splat (i32.const 0x0d)))
    (loop $blocks
      (local.set $bytes (v128.load (local.get $at)))
      (local.set $count (i32.add (local.get $count) (i32.popcnt (i8x16.bitmask (v128.or
        (i8x16.eq (local.get $bytes) (local.get $feed))
        (v128.andnot
          (i8x16.eq (local.get $bytes) (local.get $return))
          (i8x16.eq (v128.load offset=1 (local.get $at)) (local.get $feed))))))))
      (br_if $blocks (i32.lt_u (local.tee $at (i32.add (local.get $at) (i32.const 16))) (local.get $size))))
    (local.get $count))

  ;; The bytes from 0x80 to 0xbf, which go on with a character. With a sign, they are the lowest.
  (func (export "tails") (param $size i32) (result i32)
    (local $at i32) (local $count i32) (local $lead v128)
    (local.set $lead (i8x16.splat (i32.const 0xc0)))
    (loop $blocks
      (local.set $count (i32.add (local.get $count) (i32.popcnt (i8x16.bitmask
        (i8x16.lt_s (v128.load (local.get $at)) (local.get $lead))))))
      (br_if $blocks (i32.lt_u (local.tee $at (i32.add (local.get $at) (i32.const 16))) (local.get $size))))
    (local.get $count)))
