/** The papers that nodes and reports cite. */
export const REFERENCES = {
  boll1979:
    "Boll SF. Suppression of acoustic noise in speech using spectral subtraction. IEEE Trans Acoust Speech Signal Process 1979. doi:10.1109/TASSP.1979.1163209",
  coifman1995:
    "Coifman RR, Donoho DL. Translation-invariant de-noising. In: Wavelets and Statistics. Springer, 1995. doi:10.1007/978-1-4612-2544-7_9",
  davis1980:
    "Davis S, Mermelstein P. Comparison of parametric representations for monosyllabic word recognition in continuously spoken sentences. IEEE Trans Acoust Speech Signal Process 1980. doi:10.1109/TASSP.1980.1163420",
  donoho1994:
    "Donoho DL, Johnstone IM. Ideal spatial adaptation by wavelet shrinkage. Biometrika 1994. doi:10.1093/biomet/81.3.425",
  donoho1995:
    "Donoho DL, Johnstone IM. Adapting to unknown smoothness via wavelet shrinkage. J Am Stat Assoc 1995. doi:10.1080/01621459.1995.10476626",
  efron1993: "Efron B, Tibshirani RJ. An Introduction to the Bootstrap. Chapman and Hall, 1993",
  harris1978:
    "Harris FJ. On the use of windows for harmonic analysis with the discrete Fourier transform. Proc IEEE 1978. doi:10.1109/PROC.1978.10837",
  leRoux2019:
    "Le Roux J, Wisdom S, Erdogan H, Hershey JR. SDR: half-baked or well done? Proc ICASSP 2019. doi:10.1109/ICASSP.2019.8683855",
  liu2016:
    "Liu C, et al. An open access database for the evaluation of heart sound algorithms. Physiol Meas 2016;37(12):2181",
  mallat1989:
    "Mallat SG. A theory for multiresolution signal decomposition: the wavelet representation. IEEE Trans Pattern Anal Mach Intell 1989. doi:10.1109/34.192463",
  nadeau2003: "Nadeau C, Bengio Y. Inference for the generalization error. Machine Learning 2003;52:239",
  oliveira2022:
    "Oliveira J, et al. The CirCor DigiScope dataset: from murmur detection to murmur classification. IEEE J Biomed Health Inform 2022. doi:10.1109/JBHI.2021.3137048",
  pan1985:
    "Pan J, Tompkins WJ. A real-time QRS detection algorithm. IEEE Trans Biomed Eng 1985. doi:10.1109/TBME.1985.325532",
  ronneberger2015:
    "Ronneberger O, Fischer P, Brox T. U-Net: convolutional networks for biomedical image segmentation. Proc MICCAI 2015. doi:10.1007/978-3-319-24574-4_28",
  savitzky1964:
    "Savitzky A, Golay MJE. Smoothing and differentiation of data by simplified least squares procedures. Anal Chem 1964. doi:10.1021/ac60214a047",
  springer2016:
    "Springer DB, Tarassenko L, Clifford GD. Logistic regression-HSMM-based heart sound segmentation. IEEE Trans Biomed Eng 2016. doi:10.1109/TBME.2015.2475278",
  taskForce1996:
    "Task Force of the ESC and NASPE. Heart rate variability: standards of measurement, physiological interpretation, and clinical use. Circulation 1996. doi:10.1161/01.CIR.93.5.1043",
  welch1967:
    "Welch PD. The use of fast Fourier transform for the estimation of power spectra. IEEE Trans Audio Electroacoust 1967. doi:10.1109/TAU.1967.1161901",
  widrow1975:
    "Widrow B, et al. Adaptive noise cancelling: principles and applications. Proc IEEE 1975. doi:10.1109/PROC.1975.10036",
  wilson1927: "Wilson EB. Probable inference, the law of succession, and statistical inference. J Am Stat Assoc 1927",
} as const;
