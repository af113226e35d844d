;; The vector form of `scanBrackets` in scan.ts: it counts brackets, sixteen bytes at a time.
(module
  (memory (export "memory") 1 1)
  ;; How many containers are open. The caller sets it before a run and reads it afterwards.
  (global $open (export "open") (mut i32) (i32.const 0))

  ;; Passes over memory up to $size, which zeros fill to a multiple of 16. It stops before a bracket that
  ;; would close the last container or open more than $most, and returns that offset, or else $size.
  (func (export "scan") (param $size i32) (param $most i32) (result i32)
    (local $at i32) (local $count i32) (local $next i32) (local $brackets i32) (local $ends i32)
    (local $block v128)
    (local.set $count (global.get $open))
    (block $stopped
      (loop $blocks
        (local.set $block (v128.load (local.get $at)))
        (local.set $brackets (i8x16.bitmask (i8x16.eq
          (v128.and (local.get $block) (i8x16.splat (i32.const 0xf9)))
          (i8x16.splat (i32.const 0xf8)))))
        (local.set $ends (i8x16.bitmask (i8x16.eq (local.get $block) (i8x16.splat (i32.const 0xfe)))))
        (local.set $next (i32.add (local.get $count) (i32.popcnt (i32.xor (local.get $brackets) (local.get $ends)))))

        ;; If no order of this block's brackets could stop the scan, their sum is enough.
        (if (i32.and
              (i32.gt_s (local.get $count) (i32.popcnt (local.get $ends)))
              (i32.le_s (local.get $next) (local.get $most)))
          (then (local.set $count (i32.sub (local.get $next) (i32.popcnt (local.get $ends)))))
          (else
            (loop $bits
              (if (local.get $brackets)
                (then
                  (local.set $next (i32.add (local.get $count) (select (i32.const -1) (i32.const 1)
                    (i32.and (i32.shr_u (local.get $ends) (i32.ctz (local.get $brackets))) (i32.const 1)))))
                  (if (i32.or (i32.eqz (local.get $next)) (i32.gt_s (local.get $next) (local.get $most)))
                    (then
                      (local.set $size (i32.add (local.get $at) (i32.ctz (local.get $brackets))))
                      (br $stopped)))
                  (local.set $count (local.get $next))
                  (local.set $brackets (i32.and (local.get $brackets) (i32.sub (local.get $brackets) (i32.const 1))))
                  (br $bits))))))

        (local.set $at (i32.add (local.get $at) (i32.const 16)))
        (br_if $blocks (i32.lt_u (local.get $at) (local.get $size)))))
    (global.set $open (local.get $count))
    (local.get $size)))
