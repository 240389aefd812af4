;; Turns ASCII text into 32-bit integers, 64 bytes at a time. `scanner.ts` describes the memory and is the fallback.
(module
  (memory (import "text" "memory") 1)

  ;; Returns the address after the last integer written, or -1 if the text has anything but plain integers below 2^31.
  ;; The text needs 16 spaces before it and 64 after it.
  (func (export "scan") (param $at i32) (param $end i32) (param $out i32) (result i32)
    (local $bytes v128) (local $isDigit v128) (local $regular v128)
    (local $quarter i32) (local $after i32) (local $ninth i32) (local $tenth i32) (local $lead i32)
    (local $digits i64) (local $carry i64) (local $ends i64)
    (local $word i64) (local $gaps i64) (local $value i64) (local $seen i64)
    (local.set $regular (v128.const i64x2 -1 -1))
    (loop $blocks
      ;; One bit a byte, set for a digit.
      (local.set $digits (i64.const 0))
      (local.set $quarter (i32.const 0))
      (loop $quarters
        (local.set $bytes (v128.load (i32.add (local.get $at) (local.get $quarter))))
        (local.set $isDigit
          (i8x16.lt_s (i8x16.add (local.get $bytes) (i8x16.splat (i32.const 0x50))) (i8x16.splat (i32.const -118))))
        ;; Tab, line feed, return and space differ in their low four bits, so one look-up recognises all four.
        (local.set $regular (v128.and (local.get $regular) (v128.or (local.get $isDigit)
          (i8x16.eq (local.get $bytes)
            (i8x16.swizzle (v128.const i8x16 32 0 0 0 0 0 0 0 0 9 10 0 0 13 0 0)
              (v128.and (local.get $bytes) (i8x16.splat (i32.const 15))))))))
        (local.set $digits (i64.or (local.get $digits)
          (i64.shl (i64.extend_i32_u (i8x16.bitmask (local.get $isDigit))) (i64.extend_i32_u (local.get $quarter)))))
        (br_if $quarters (i32.lt_u (local.tee $quarter (i32.add (local.get $quarter) (i32.const 16))) (i32.const 64))))

      ;; One bit for each byte that follows a number.
      (local.set $ends (i64.and
        (i64.or (i64.shl (local.get $digits) (i64.const 1)) (local.get $carry))
        (i64.xor (local.get $digits) (i64.const -1))))
      (local.set $carry (i64.shr_u (local.get $digits) (i64.const 63)))

      (if (i64.ne (local.get $ends) (i64.const 0)) (then
        (loop $numbers
          (local.set $after (i32.add (local.get $at) (i32.wrap_i64 (i64.ctz (local.get $ends)))))
          ;; The number's last eight bytes. With '0' taken off, white space is what has bit 4 set.
          (local.set $word
            (i64.xor (i64.load (i32.sub (local.get $after) (i32.const 8))) (i64.const 0x3030303030303030)))
          (local.set $gaps (i64.and (local.get $word) (i64.const 0x1010101010101010)))
          (local.set $value (i64.const 0))
          (if (i64.eqz (local.get $gaps))
            (then
              ;; Up to two more digits may lead. A third is too many, and is made to look like an overflow.
              (local.set $ninth (i32.load8_u (i32.sub (local.get $after) (i32.const 9))))
              (local.set $tenth (i32.load8_u (i32.sub (local.get $after) (i32.const 10))))
              (if (i32.ge_u (local.get $ninth) (i32.const 48)) (then
                (local.set $lead (i32.sub (local.get $ninth) (i32.const 48)))
                (if (i32.ge_u (local.get $tenth) (i32.const 48)) (then
                  (local.set $lead (i32.add (local.get $lead)
                    (i32.mul (i32.sub (local.get $tenth) (i32.const 48)) (i32.const 10))))
                  (if (i32.ge_u (i32.load8_u (i32.sub (local.get $after) (i32.const 11))) (i32.const 48))
                    (then (local.set $lead (i32.const 99))))))
                (local.set $value (i64.mul (i64.extend_i32_u (local.get $lead)) (i64.const 100000000))))))
            (else (local.set $word (i64.and (local.get $word)
              (i64.shl (i64.const -16) (i64.sub (i64.const 63) (i64.clz (local.get $gaps))))))))
          ;; Eight digits to four pairs, to two fours, to one number.
          (local.set $word (i64.and (i64.const 0x00ff00ff00ff00ff)
            (i64.shr_u (i64.mul (local.get $word) (i64.const 2561)) (i64.const 8))))
          (local.set $word (i64.and (i64.const 0x0000ffff0000ffff)
            (i64.shr_u (i64.mul (local.get $word) (i64.const 6553601)) (i64.const 16))))
          (local.set $value (i64.add (local.get $value)
            (i64.shr_u (i64.mul (local.get $word) (i64.const 42949672960001)) (i64.const 32))))
          (local.set $seen (i64.or (local.get $seen) (local.get $value)))
          (i64.store32 (local.get $out) (local.get $value))
          (local.set $out (i32.add (local.get $out) (i32.const 4)))
          (local.set $ends (i64.and (local.get $ends) (i64.sub (local.get $ends) (i64.const 1))))
          (br_if $numbers (i64.ne (local.get $ends) (i64.const 0))))))
      (br_if $blocks (i32.le_u (local.tee $at (i32.add (local.get $at) (i32.const 64))) (local.get $end))))

    (select (local.get $out) (i32.const -1)
      (i32.and (i8x16.all_true (local.get $regular)) (i64.lt_u (local.get $seen) (i64.const 0x80000000)))))
)
