;; The vector form of `markBytes` in marks.ts, which also names the offsets and the links used here. It takes
;; 64 bytes at a time, and works on masks with one bit for each of them.
(module
  (memory (export "memory") 2 2)
  ;; Vectors of one byte. An engine keeps what it has loaded in a register, but builds a constant for every block.
  (data (i32.const 0x4100)
    "\22\22\22\22\22\22\22\22\22\22\22\22\22\22\22\22" "::::::::::::::::" "\5c\5c\5c\5c\5c\5c\5c\5c\5c\5c\5c\5c\5c\5c\5c\5c"
    "                " "{{{{{{{{{{{{{{{{" "\02\02\02\02\02\02\02\02\02\02\02\02\02\02\02\02")

  (func (export "mark") (param $size i32) (result i32)
    (local $at i32) (local $end i32) (local $to i32) (local $mark i32) (local $byte i32) (local $partner i32)
    ;; Byte offsets: into the marks, and into the stack of the brackets that are open.
    (local $count i32) (local $open i32) (local $deepest i32)
    (local $quotes i64) (local $colons i64) (local $rare i64) (local $backslashes i64) (local $escaped i64)
    (local $inside i64) (local $all i64) (local $bits i64) (local $bit i64)
    ;; What one block tells the next. `$inString` is all ones or all zeros, and the others are one bit.
    (local $inString i64) (local $afterBackslash i64) (local $hasEscape i64)
    (local $a v128) (local $b v128) (local $c v128) (local $d v128) (local $a2 v128) (local $b2 v128) (local $c2 v128) (local $d2 v128)
    (local $quote v128) (local $colon v128) (local $backslash v128)
    (local $spaces v128) (local $brace v128) (local $two v128)

    (local.set $quote (v128.load (i32.const 0x4100)))
    (local.set $colon (v128.load (i32.const 0x4110)))
    (local.set $backslash (v128.load (i32.const 0x4120)))
    (local.set $spaces (v128.load (i32.const 0x4130)))
    (local.set $brace (v128.load (i32.const 0x4140)))
    (local.set $two (v128.load (i32.const 0x4150)))
    (local.set $inString (i64.sub (i64.const 0) (i64.load32_u (i32.const 0))))
    (local.set $afterBackslash (i64.load32_u (i32.const 4)))
    (local.set $hasEscape (i64.load32_u (i32.const 8)))

    ;; Spaces fill the last block.
    (local.set $at (i32.const 64))
    (local.set $end (i32.add (local.get $at) (local.get $size)))
    (v128.store offset=0 (local.get $end) (local.get $spaces))
    (v128.store offset=16 (local.get $end) (local.get $spaces))
    (v128.store offset=32 (local.get $end) (local.get $spaces))
    (v128.store offset=48 (local.get $end) (local.get $spaces))

    (block $done
      (loop $blocks
        (br_if $done (i32.ge_u (local.get $at) (local.get $end)))
        (local.set $a (v128.load offset=0 (local.get $at)))
        (local.set $b (v128.load offset=16 (local.get $at)))
        (local.set $c (v128.load offset=32 (local.get $at)))
        (local.set $d (v128.load offset=48 (local.get $at)))

        (local.set $quotes (i64.or
          (i64.extend_i32_u (i32.or
            (i8x16.bitmask (i8x16.eq (local.get $a) (local.get $quote)))
            (i32.shl (i8x16.bitmask (i8x16.eq (local.get $b) (local.get $quote))) (i32.const 16))))
          (i64.shl (i64.extend_i32_u (i32.or
            (i8x16.bitmask (i8x16.eq (local.get $c) (local.get $quote)))
            (i32.shl (i8x16.bitmask (i8x16.eq (local.get $d) (local.get $quote))) (i32.const 16)))) (i64.const 32))))
        (local.set $colons (i64.or
          (i64.extend_i32_u (i32.or
            (i8x16.bitmask (i8x16.eq (local.get $a) (local.get $colon)))
            (i32.shl (i8x16.bitmask (i8x16.eq (local.get $b) (local.get $colon))) (i32.const 16))))
          (i64.shl (i64.extend_i32_u (i32.or
            (i8x16.bitmask (i8x16.eq (local.get $c) (local.get $colon)))
            (i32.shl (i8x16.bitmask (i8x16.eq (local.get $d) (local.get $colon))) (i32.const 16)))) (i64.const 32))))

        ;; Most blocks have no bracket and no backslash. With the bit of a space, those lie 0, 2 and 1 above `{`.
        (local.set $a2 (i8x16.sub (v128.or (local.get $a) (local.get $spaces)) (local.get $brace)))
        (local.set $b2 (i8x16.sub (v128.or (local.get $b) (local.get $spaces)) (local.get $brace)))
        (local.set $c2 (i8x16.sub (v128.or (local.get $c) (local.get $spaces)) (local.get $brace)))
        (local.set $d2 (i8x16.sub (v128.or (local.get $d) (local.get $spaces)) (local.get $brace)))
        (local.set $escaped (local.get $afterBackslash))
        (local.set $afterBackslash (i64.const 0))
        (local.set $backslashes (i64.const 0))
        (local.set $rare (i64.const 0))
        (if (i32.eqz (i8x16.all_true (i8x16.sub_sat_u
              (i8x16.min_u (i8x16.min_u (local.get $a2) (local.get $b2)) (i8x16.min_u (local.get $c2) (local.get $d2)))
              (local.get $two))))
          (then
            (local.set $rare (i64.or
              (i64.extend_i32_u (i32.or
                (i8x16.bitmask (i8x16.eq (v128.or (local.get $a2) (local.get $two)) (local.get $two)))
                (i32.shl (i8x16.bitmask (i8x16.eq (v128.or (local.get $b2) (local.get $two)) (local.get $two))) (i32.const 16))))
              (i64.shl (i64.extend_i32_u (i32.or
                (i8x16.bitmask (i8x16.eq (v128.or (local.get $c2) (local.get $two)) (local.get $two)))
                (i32.shl (i8x16.bitmask (i8x16.eq (v128.or (local.get $d2) (local.get $two)) (local.get $two))) (i32.const 16)))) (i64.const 32))))
            (if (v128.any_true (v128.or
                  (v128.or (i8x16.eq (local.get $a) (local.get $backslash)) (i8x16.eq (local.get $b) (local.get $backslash)))
                  (v128.or (i8x16.eq (local.get $c) (local.get $backslash)) (i8x16.eq (local.get $d) (local.get $backslash)))))
              (then
                (local.set $backslashes (i64.or
                  (i64.extend_i32_u (i32.or
                    (i8x16.bitmask (i8x16.eq (local.get $a) (local.get $backslash)))
                    (i32.shl (i8x16.bitmask (i8x16.eq (local.get $b) (local.get $backslash))) (i32.const 16))))
                  (i64.shl (i64.extend_i32_u (i32.or
                    (i8x16.bitmask (i8x16.eq (local.get $c) (local.get $backslash)))
                    (i32.shl (i8x16.bitmask (i8x16.eq (local.get $d) (local.get $backslash))) (i32.const 16)))) (i64.const 32))))
                ;; Each that is not escaped escapes the byte after it.
                (local.set $bits (i64.and (local.get $backslashes) (i64.xor (local.get $escaped) (i64.const -1))))
                (loop $escapes
                  (local.set $bit (i64.and (local.get $bits) (i64.sub (i64.const 0) (local.get $bits))))
                  (local.set $escaped (i64.or (local.get $escaped) (i64.shl (local.get $bit) (i64.const 1))))
                  (local.set $afterBackslash (i64.shr_u (local.get $bit) (i64.const 63)))
                  (local.set $bits (i64.and (local.get $bits) (i64.xor (i64.or (local.get $bit) (local.get $escaped)) (i64.const -1))))
                  (br_if $escapes (i64.ne (local.get $bits) (i64.const 0))))))))

        ;; A byte is inside a string if an odd number of quotes come up to it, itself included.
        (local.set $inside (i64.and (local.get $quotes) (i64.xor (local.get $escaped) (i64.const -1))))
        (local.set $inside (i64.xor (local.get $inside) (i64.shl (local.get $inside) (i64.const 1))))
        (local.set $inside (i64.xor (local.get $inside) (i64.shl (local.get $inside) (i64.const 2))))
        (local.set $inside (i64.xor (local.get $inside) (i64.shl (local.get $inside) (i64.const 4))))
        (local.set $inside (i64.xor (local.get $inside) (i64.shl (local.get $inside) (i64.const 8))))
        (local.set $inside (i64.xor (local.get $inside) (i64.shl (local.get $inside) (i64.const 16))))
        (local.set $inside (i64.xor (local.get $inside) (i64.shl (local.get $inside) (i64.const 32))))
        (local.set $inside (i64.xor (local.get $inside) (local.get $inString)))
        (local.set $inString (i64.shr_s (local.get $inside) (i64.const 63)))
        (local.set $bits (i64.xor (i64.or (local.get $inside) (local.get $escaped)) (i64.const -1)))
        (local.set $colons (i64.and (local.get $colons) (local.get $bits)))
        (local.set $rare (i64.and (local.get $rare) (local.get $bits)))

        ;; Adding a string's backslashes to its run of ones carries a bit to its closing quote.
        (local.set $bits (i64.or (i64.and (local.get $backslashes) (local.get $inside)) (local.get $hasEscape)))
        (if (i64.ne (local.get $bits) (i64.const 0))
          (then
            (local.set $bits (i64.add (local.get $inside) (local.get $bits)))
            (local.set $hasEscape (i64.extend_i32_u (i64.lt_u (local.get $bits) (local.get $inside))))
            (local.set $rare (i64.or (local.get $rare) (i64.and (local.get $bits) (i64.xor (local.get $inside) (i64.const -1)))))))

        ;; Every mark is first written as a colon's, six at a time. To write a few too many is faster than to ask.
        (local.set $bits (local.tee $all (i64.or (local.get $colons) (local.get $rare))))
        (local.set $to (i32.add (local.get $count) (i32.const 0x5000)))
        (loop $places
          (i32.store offset=0 (local.get $to) (i32.add (local.get $at) (i32.wrap_i64 (i64.ctz (local.get $bits)))))
          (local.set $bits (i64.and (local.get $bits) (i64.sub (local.get $bits) (i64.const 1))))
          (i32.store offset=4 (local.get $to) (i32.add (local.get $at) (i32.wrap_i64 (i64.ctz (local.get $bits)))))
          (local.set $bits (i64.and (local.get $bits) (i64.sub (local.get $bits) (i64.const 1))))
          (i32.store offset=8 (local.get $to) (i32.add (local.get $at) (i32.wrap_i64 (i64.ctz (local.get $bits)))))
          (local.set $bits (i64.and (local.get $bits) (i64.sub (local.get $bits) (i64.const 1))))
          (i32.store offset=12 (local.get $to) (i32.add (local.get $at) (i32.wrap_i64 (i64.ctz (local.get $bits)))))
          (local.set $bits (i64.and (local.get $bits) (i64.sub (local.get $bits) (i64.const 1))))
          (i32.store offset=16 (local.get $to) (i32.add (local.get $at) (i32.wrap_i64 (i64.ctz (local.get $bits)))))
          (local.set $bits (i64.and (local.get $bits) (i64.sub (local.get $bits) (i64.const 1))))
          (i32.store offset=20 (local.get $to) (i32.add (local.get $at) (i32.wrap_i64 (i64.ctz (local.get $bits)))))
          (local.set $bits (i64.and (local.get $bits) (i64.sub (local.get $bits) (i64.const 1))))
          (local.set $to (i32.add (local.get $to) (i32.const 24)))
          (br_if $places (i64.ne (local.get $bits) (i64.const 0))))

        ;; Then the others get their links.
        (block $linked
          (loop $links
            (br_if $linked (i64.eqz (local.get $rare)))
            (local.set $byte (i32.load8_u (i32.add (local.get $at) (i32.wrap_i64 (i64.ctz (local.get $rare))))))
            (local.set $bits (i64.sub (local.get $rare) (i64.const 1)))
            (local.set $mark (i32.add (local.get $count) (i32.shl (i32.wrap_i64 (i64.popcnt
              (i64.and (local.get $all) (i64.and (local.get $bits) (i64.xor (local.get $rare) (i64.const -1))))))
              (i32.const 2))))
            (local.set $rare (i64.and (local.get $rare) (local.get $bits)))
            ;; Of these bytes, only a closing bracket has the bit 4, and only a quote lacks the bit 1.
            (if (i32.and (local.get $byte) (i32.const 4))
              (then
                (i32.store16 offset=0x5002 (local.get $mark) (i32.const -1))
                (br_if $links (i32.eqz (local.get $open)))
                (local.set $open (i32.sub (local.get $open) (i32.const 2)))
                (local.set $partner (i32.load16_u offset=0x16000 (local.get $open)))
                (if (i32.eq (i32.load8_u (i32.load16_u offset=0x5000 (local.get $partner))) (i32.sub (local.get $byte) (i32.const 2)))
                  (then (i32.store16 offset=0x5002 (local.get $partner) (i32.shr_u (local.get $mark) (i32.const 2))))
                  (else (local.set $open (i32.const 0))))
                (br $links)))
            (if (i32.and (local.get $byte) (i32.const 1))
              (then
                (i32.store16 offset=0x5002 (local.get $mark) (i32.const -2))
                (i32.store16 offset=0x16000 (local.get $open) (local.get $mark))
                (local.set $open (i32.add (local.get $open) (i32.const 2)))
                (local.set $deepest (select (local.get $open) (local.get $deepest) (i32.gt_u (local.get $open) (local.get $deepest)))))
              (else (i32.store16 offset=0x5002 (local.get $mark) (i32.const -3))))
            (br $links)))

        (local.set $count (i32.add (local.get $count) (i32.shl (i32.wrap_i64 (i64.popcnt (local.get $all))) (i32.const 2))))
        (local.set $at (i32.add (local.get $at) (i32.const 64)))
        (br $blocks)))

    (i64.store32 (i32.const 0) (i64.and (local.get $inString) (i64.const 1)))
    (i64.store32 (i32.const 4) (local.get $afterBackslash))
    (i64.store32 (i32.const 8) (local.get $hasEscape))
    (i32.store (i32.const 12) (i32.shr_u (local.get $deepest) (i32.const 1)))
    (i32.shr_u (local.get $count) (i32.const 2))))
