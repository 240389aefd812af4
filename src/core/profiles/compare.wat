;; Counts the loci at which two rows both have a call and differ. packing.ts has the layout of a row, and
;; comparer.ts the same count in JavaScript. The memory starts with each stripe's number of bits.
(module
  (import "rows" "memory" (memory 1 65536 shared))
  (import "rows" "wideCount" (global $wideCount i32))
  (import "rows" "stripeCount" (global $stripeCount i32))
  (import "rows" "start" (global $start i32))
  (import "rows" "rowBytes" (global $rowBytes i32))

  ;; Stops after the first stripe that takes the count past the limit.
  (func $count (export "count") (param $a i32) (param $b i32) (param $limit i32) (result i32)
    (local $stripe i32) (local $bits i32) (local $calledA i32) (local $calledB i32) (local $sum i64)
    (local $differ0 v128) (local $differ1 v128) (local $differ2 v128) (local $differ3 v128)
    (local.set $a (i32.add (global.get $start) (i32.mul (local.get $a) (global.get $rowBytes))))
    (local.set $b (i32.add (global.get $start) (i32.mul (local.get $b) (global.get $rowBytes))))
    (block $done
      (if (global.get $wideCount) (then (loop $wide
        (local.set $bits (i32.load8_u (local.get $stripe)))
        (local.set $calledA (local.get $a))
        (local.set $calledB (local.get $b))
        (local.set $differ0 (v128.const i64x2 0 0))
        (local.set $differ1 (v128.const i64x2 0 0))
        (local.set $differ2 (v128.const i64x2 0 0))
        (local.set $differ3 (v128.const i64x2 0 0))
        (loop $planes
          (local.set $a (i32.add (local.get $a) (i32.const 64)))
          (local.set $b (i32.add (local.get $b) (i32.const 64)))
          (local.set $differ0 (v128.or (local.get $differ0)
            (v128.xor (v128.load offset=0 (local.get $a)) (v128.load offset=0 (local.get $b)))))
          (local.set $differ1 (v128.or (local.get $differ1)
            (v128.xor (v128.load offset=16 (local.get $a)) (v128.load offset=16 (local.get $b)))))
          (local.set $differ2 (v128.or (local.get $differ2)
            (v128.xor (v128.load offset=32 (local.get $a)) (v128.load offset=32 (local.get $b)))))
          (local.set $differ3 (v128.or (local.get $differ3)
            (v128.xor (v128.load offset=48 (local.get $a)) (v128.load offset=48 (local.get $b)))))
          (br_if $planes (local.tee $bits (i32.sub (local.get $bits) (i32.const 1)))))
        (local.set $differ0 (v128.and (local.get $differ0)
          (v128.and (v128.load offset=0 (local.get $calledA)) (v128.load offset=0 (local.get $calledB)))))
        (local.set $differ1 (v128.and (local.get $differ1)
          (v128.and (v128.load offset=16 (local.get $calledA)) (v128.load offset=16 (local.get $calledB)))))
        (local.set $differ2 (v128.and (local.get $differ2)
          (v128.and (v128.load offset=32 (local.get $calledA)) (v128.load offset=32 (local.get $calledB)))))
        (local.set $differ3 (v128.and (local.get $differ3)
          (v128.and (v128.load offset=48 (local.get $calledA)) (v128.load offset=48 (local.get $calledB)))))
        (local.set $sum (i64.add (local.get $sum) (i64.add
          (i64.popcnt (i64x2.extract_lane 0 (local.get $differ0)))
          (i64.popcnt (i64x2.extract_lane 1 (local.get $differ0))))))
        (local.set $sum (i64.add (local.get $sum) (i64.add
          (i64.popcnt (i64x2.extract_lane 0 (local.get $differ1)))
          (i64.popcnt (i64x2.extract_lane 1 (local.get $differ1))))))
        (local.set $sum (i64.add (local.get $sum) (i64.add
          (i64.popcnt (i64x2.extract_lane 0 (local.get $differ2)))
          (i64.popcnt (i64x2.extract_lane 1 (local.get $differ2))))))
        (local.set $sum (i64.add (local.get $sum) (i64.add
          (i64.popcnt (i64x2.extract_lane 0 (local.get $differ3)))
          (i64.popcnt (i64x2.extract_lane 1 (local.get $differ3))))))
        (br_if $done (i32.gt_s (i32.wrap_i64 (local.get $sum)) (local.get $limit)))
        (local.set $a (i32.add (local.get $a) (i32.const 64)))
        (local.set $b (i32.add (local.get $b) (i32.const 64)))
        (local.set $stripe (i32.add (local.get $stripe) (i32.const 1)))
        (br_if $wide (i32.lt_u (local.get $stripe) (global.get $wideCount))))))
      (loop $narrow
        (br_if $done (i32.eq (local.get $stripe) (global.get $stripeCount)))
        (local.set $bits (i32.load8_u (local.get $stripe)))
        (local.set $calledA (local.get $a))
        (local.set $calledB (local.get $b))
        (local.set $differ0 (v128.const i64x2 0 0))
        (loop $planes
          (local.set $a (i32.add (local.get $a) (i32.const 16)))
          (local.set $b (i32.add (local.get $b) (i32.const 16)))
          (local.set $differ0 (v128.or (local.get $differ0)
            (v128.xor (v128.load offset=0 (local.get $a)) (v128.load offset=0 (local.get $b)))))
          (br_if $planes (local.tee $bits (i32.sub (local.get $bits) (i32.const 1)))))
        (local.set $differ0 (v128.and (local.get $differ0)
          (v128.and (v128.load offset=0 (local.get $calledA)) (v128.load offset=0 (local.get $calledB)))))
        (local.set $sum (i64.add (local.get $sum) (i64.add
          (i64.popcnt (i64x2.extract_lane 0 (local.get $differ0)))
          (i64.popcnt (i64x2.extract_lane 1 (local.get $differ0))))))
        (local.set $a (i32.add (local.get $a) (i32.const 16)))
        (local.set $b (i32.add (local.get $b) (i32.const 16)))
        (local.set $stripe (i32.add (local.get $stripe) (i32.const 1)))
        (br $narrow)))
    (i32.wrap_i64 (local.get $sum)))

  ;; Compares each row of a list, from the address `at` up to `end`, with each of a batch, which stays in the cache.
  ;; A row's limit lies `gap` bytes after its number, and its counts at further such steps.
  (func (export "countAll") (param $batch i32) (param $batchEnd i32) (param $at i32) (param $end i32) (param $gap i32)
    (local $one i32) (local $out i32) (local $limit i32)
    (loop $others
      (if (i32.lt_u (local.get $at) (local.get $end)) (then
        (local.set $limit (i32.load (local.tee $out (i32.add (local.get $at) (local.get $gap)))))
        (local.set $one (local.get $batch))
        (loop $ones
          (i32.store (local.tee $out (i32.add (local.get $out) (local.get $gap)))
            (call $count (i32.load (local.get $one)) (i32.load (local.get $at)) (local.get $limit)))
          (br_if $ones (i32.lt_u (local.tee $one (i32.add (local.get $one) (i32.const 4))) (local.get $batchEnd))))
        (local.set $at (i32.add (local.get $at) (i32.const 4)))
        (br $others))))))
